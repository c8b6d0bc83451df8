using Osc.Messages;

namespace Osc.Simulator;

/// <summary>A PTCEA that the office counts as held.</summary>
internal sealed class Ptcea(MovementAuthority message, Interval run)
{
    public MovementAuthority Message { get; } = message;

    public PtceaTerms Terms => Message.Terms;

    /// <summary>What is left after rollups.</summary>
    public Interval Run { get; set; } = run;

    public TimeSpan SentAt { get; set; }

    public bool Confirmed { get; set; }

    /// <summary>A rollup has named it, so the train has it.</summary>
    public bool Named { get; set; }

    public bool RolledUp { get; set; }
}

internal enum VoidStage
{
    None,
    Requested,
    Sent,
    AwaitingCrew,

    /// <summary>An exclusive authority is held until the train reports that it is clear.</summary>
    AwaitingPosition,
}

/// <summary>A CAD authority, and the PTCEAs cut from it.</summary>
internal sealed class Warrant(AuthorityRequest request, Interval limits)
{
    public AuthorityRequest Request { get; set; } = request;

    public Interval Limits { get; set; } = limits;

    /// <summary>By rising child number. The last is the active one.</summary>
    public List<Ptcea> Held { get; } = [];

    public Ptcea? Active => Held.Count > 0 ? Held[^1] : null;

    public bool IsUnidirectional => Request.Kind == AuthorityKind.Unidirectional;

    /// <summary>The train holds the CAD limits to their end, and nothing that has been replaced.</summary>
    public bool IsSettled => Held is [{ Confirmed: true } only] && only.Run.To == Limits.To && Void == VoidStage.None;

    /// <summary>The From limit that an overlay train is waiting for.</summary>
    public long? RollupWanted { get; set; }

    /// <summary>Every From limit that it has ever asked for.</summary>
    public HashSet<long> RollupsAsked { get; } = [];

    public VoidStage Void { get; set; }

    public AuthorityVoid? VoidMessage { get; set; }

    public TimeSpan VoidSentAt { get; set; }

    public DateTimeOffset VoidAnsweredAt { get; set; }
}
