using System.Text.Json.Serialization;

namespace Osc.Checker;

/// <summary>An approved PTCEA whose track a train holds.</summary>
/// <param name="Terms">As approved.</param>
/// <param name="Route">The limits now, after any rollups.</param>
/// <param name="Message">The whole 01051 as it was released, with its RIC and footer.</param>
[Requirement("OSC-15")]
[Requirement("OSC-100")]
public sealed record Ptcea(PtceaTerms Terms, Route Route, ReadOnlyMemory<byte> Message)
{
    public PtceaId Id => Terms.Id;

    /// <summary>The locomotive that got it, or null where it went to CAD only.</summary>
    public Locomotive? SentTo { get; init; }

    /// <summary>Until then it is pending.</summary>
    public bool Confirmed { get; init; }

    public bool RolledUp { get; init; }

    /// <summary>The track that a non-QMB train gives up by confirming this PTCEA.</summary>
    public Extent RollsOff { get; init; } = Extent.Empty;

    /// <summary><see cref="Train.PermissionChanges"/> when it was approved.</summary>
    public long PermissionChanges { get; init; }

    /// <summary>The void that its locomotive has been sent, and has not refused.</summary>
    public SentVoid? VoidSent { get; init; }

    /// <summary>The last answer to a void. An older one must not be taken as the answer to a new void.</summary>
    public Stamp? LastVoidAnswer { get; init; }

    /// <summary>Set on an exclusive authority that is held only until the train reports itself clear.</summary>
    public DateTimeOffset? VoidAcknowledgedAt { get; init; }

    internal bool IsUnidirectional => Terms.Kind == AuthorityKind.Unidirectional;
}

/// <param name="At">The time in the header of its first 01053. No true answer is older.</param>
public sealed record SentVoid(CrewActionRequired CrewAction, DateTimeOffset At);

/// <summary>A value: as objects these outlive their neighbours, and leave the heap full of gaps too small to use.</summary>
[method: JsonConstructor]
public readonly record struct FormerPtcea(PtceaId Id, Locomotive? SentTo, bool Voided);
