namespace Osc.Checker;

public enum Verdict
{
    /// <summary>A message for a train passed every check.</summary>
    Approved,

    /// <summary>Any other message was recorded, or time passed.</summary>
    Accepted,

    /// <summary>Nothing was signed and no track was freed.</summary>
    Rejected,
}

/// <summary>All that comes of one input, and of the timers that were due before it.</summary>
public sealed record Decision(Verdict Verdict, Subject Subject)
{
    /// <summary>Every check that failed.</summary>
    public ValueList<Reason> Reasons { get; init; }

    public ValueList<EventReport> Events { get; init; }

    /// <summary>The message to send on. Only an approval has one.</summary>
    public Release? Release { get; init; }

    public ValueList<Notice> Notices { get; init; }

    /// <summary>What has left the active lists, for the store to keep.</summary>
    public ValueList<ArchiveEntry> Archived { get; init; }

    /// <summary>The new record of each train that changed. One that <see cref="Train.IsGone"/> has left the lists.</summary>
    public ValueList<Train> ChangedTrains { get; init; }

    /// <summary>The new record of each bulletin that was issued, revised or cancelled.</summary>
    public ValueList<Bulletin> ChangedBulletins { get; init; }

    /// <summary>The body of an EMP input, where it could be decoded.</summary>
    public BosMessage? Decoded { get; init; }
}

public enum Recipient
{
    Bos,
    Cad,
}

/// <summary>An approved EMP message.</summary>
/// <param name="Ric">Null where the report sends the message to CAD with none.</param>
public sealed record Release(Recipient To, ReadOnlyMemory<byte> Message, uint? Ric);

/// <summary>Which message a decision or event is about: the fields of the report's table of events.</summary>
/// <param name="MessageType"><c>01051</c>, <c>cad authority</c>, <c>manager ptcea</c>, <c>emp</c> or <c>tick</c>.</param>
/// <param name="MessageTime">From the EMP header; for other messages, the time of arrival.</param>
public sealed record Subject(string MessageType, DateTimeOffset MessageTime)
{
    public uint? MessageNumber { get; init; }

    public string? Source { get; init; }

    public string? Destination { get; init; }

    public string? Train { get; init; }

    public uint? Authority { get; init; }

    public ushort? Child { get; init; }

    public AuthorityType? AuthorityType { get; init; }

    public CrewActionRequired? CrewActionRequired { get; init; }

    public uint? Bulletin { get; init; }
}
