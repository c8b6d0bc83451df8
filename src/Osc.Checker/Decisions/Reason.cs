namespace Osc.Checker;

public enum ReasonCode
{
    Malformed,
    Integrity,
    UnknownTrain,
    WrongLocomotive,
    NoRequest,
    Stale,
    OutsideRequest,
    Direction,
    Kind,
    UnknownLocation,
    Route,
    OutsideTerritory,
    Conversion,
    Overlap,
    ProtectedTrack,
    OccupiedTrack,
    BulletinUnconfirmed,
    AuthorityType,
    RestrictedSpeed,
    Condition,
    NotActive,
    RollupLimit,
    Vrtl,
    Switching,
    Mismatch,
    SafeState,
}

/// <summary>Who departed from what, in a PTCEA that was refused.</summary>
public enum Party
{
    /// <summary>The Manager, from CAD's request or the rules.</summary>
    Manager,

    /// <summary>The BOS, from what the Manager decided or in its own conversions.</summary>
    Bos,

    /// <summary>One of the two: there is no Manager output to tell them apart.</summary>
    ManagerOrBos,
}

/// <summary>One failed check.</summary>
/// <param name="Requirement">The requirement that the check cites, such as <c>OSC-17</c>.</param>
public sealed record Reason(ReasonCode Code, string Field, string Detail, string Requirement, string? Criterion)
{
    public Party? Party { get; init; }

    public string? OtherTrain { get; init; }

    /// <summary>The track in question, where there is some.</summary>
    public ValueList<Segment> Track { get; init; }
}
