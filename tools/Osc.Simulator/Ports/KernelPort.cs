using Osc.Simulator.Kernel;

namespace Osc.Simulator;

/// <summary>
/// The real kernel in closed loop. Now and then it is restarted from a snapshot, which must make no difference.
/// </summary>
internal sealed class KernelPort(KernelTrack track) : IPort
{
    private const int MessagesBetweenRestarts = 9_973;

    private readonly KernelUnderTest _kernel = new(track);
    private long _decided;

    public Answer Submit(Traffic traffic, DateTimeOffset at)
    {
        if (++_decided % MessagesBetweenRestarts == 0)
        {
            _kernel.Restart();
        }

        return _kernel.Decide(Wire.ToInput(traffic), at);
    }
}
