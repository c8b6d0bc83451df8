using Osc.Messages;

namespace Osc.Simulator;

/// <summary>One way in which an office can be wrong.</summary>
/// <param name="hazard">Its number in the report's Table 2, or empty.</param>
/// <param name="reason">The reason code that it deserves.</param>
internal sealed class Fault(string name, string hazard, string reason, Func<Moment, Blunder?> make)
{
    public static IReadOnlyList<Fault> All { get; } =
        [.. TrackFaults.All, .. AuthorityFaults.All, .. RollupFaults.All, .. DirectiveFaults.All];

    public string Name { get; } = name;

    public string Hazard { get; } = hazard;

    public string Reason { get; } = reason;

    /// <summary>Null where it cannot happen at that moment, or would not surely be wrong.</summary>
    public Blunder? Make(Moment moment) => make(moment);
}

/// <summary>A wrong message, with the right ones that lead up to it and clear up after it.</summary>
/// <param name="Receiver">The train that would get it, if it were let through.</param>
internal sealed record Blunder(Traffic Wrong, int? Event, Train? Receiver = null)
{
    public Input? Before { get; init; }

    public Input? After { get; init; }
}
