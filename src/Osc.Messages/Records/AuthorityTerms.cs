using Osc.Track;

namespace Osc.Messages;

public enum AuthorityKind
{
    Unidirectional = 1,
    Exclusive = 2,
    Joint = 3,
}

public enum ReasonForSending
{
    New = 1,
    Modification = 2,
}

public enum AuthorityType
{
    Plain = 0,
    LeaderWithoutVrtl = 13,
    LeaderWithVrtl = 14,
    BlockEntry = 15,
}

/// <summary>A PTCEA's number: that of its CAD authority, and its own child number.</summary>
public readonly record struct PtceaId(uint Authority, ushort Child)
{
    public override string ToString() => $"{Authority}-{Child}";
}

public sealed record Conditions(ValueList<string> AfterArrivalOf, ValueList<string> DoNotFoulAheadOf, Location? StopShort)
{
    public static Conditions None { get; } = new([], [], null);
}

/// <param name="Bidirectional">The segment lies within switching limits.</param>
public readonly record struct AuthoritySegment(Segment Segment, bool Bidirectional = false);

/// <summary>The BOS's block and offset for both ends of a segment.</summary>
public readonly record struct Conversion(uint FromBlock, Offset FromOffset, uint ToBlock, Offset ToOffset);

/// <summary>What a PTCEA says, whether the Manager or the BOS says it.</summary>
public sealed record PtceaTerms(
    string Train,
    PtceaId Id,
    ReasonForSending Reason,
    AuthorityKind Kind,
    AuthorityType Type,
    bool RestrictedSpeed,
    ValueList<AuthoritySegment> Segments,
    Conditions Conditions);
