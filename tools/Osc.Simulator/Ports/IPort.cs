using Osc.Simulator.Kernel;

namespace Osc.Simulator;

/// <summary>Where the railroad's traffic goes: a log, the kernel, a live service, or a bypass.</summary>
internal interface IPort
{
    DateTimeOffset Clock(TimeSpan simulated) => Scenario.Epoch + simulated;

    /// <returns>Null where no verdict comes back. The railroad then goes on as it expected to.</returns>
    Answer? Submit(Traffic traffic, DateTimeOffset at);
}
