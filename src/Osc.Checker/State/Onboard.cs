namespace Osc.Checker;

/// <summary>What is known of a train's present locomotive. None of it carries over to the next one.</summary>
/// <param name="Since">The time of the 02003 with which it joined the train.</param>
public sealed record Onboard(Locomotive Locomotive, DateTimeOffset Since)
{
    public string Software { get; init; } = "";

    public Capability Capability { get; init; }

    /// <summary>Null: unknown.</summary>
    public OnboardState? State { get; init; }

    public bool Communicating { get; init; } = true;

    public bool SubscribedToAll { get; init; }

    /// <summary>When the wait ends for each message that has not been answered, earliest first.</summary>
    public ValueList<DateTimeOffset> AnswersDue { get; init; }

    /// <summary>Waits in a row that have ended with no answer.</summary>
    public int Unanswered { get; init; }

    /// <summary>The newest message taken, of each type whose order matters.</summary>
    public ValueList<Stamp> Newest { get; init; }

    public ValueList<BulletinReceipt> Bulletins { get; init; }

    /// <summary>The subdivisions whose dataset list it has asked for and not yet been sent.</summary>
    public ValueList<int> ListsWanted { get; init; }

    internal Stamp? NewestOf(ushort type) => Newest.Find(type, static (stamp, type) => stamp.Type == type);

    internal Onboard Took(Stamp stamp) =>
        stamp.IsAfter(NewestOf(stamp.Type)) ? this with { Newest = Newest.Put(stamp, other => other.Type == stamp.Type) } : this;
}

/// <summary>A message's place in its sender's order: by time, and within one second by number.</summary>
/// <param name="BodyCrc">Tells a repeat from another message under the same number.</param>
public sealed record Stamp(ushort Type, DateTimeOffset Time, uint Number, uint BodyCrc)
{
    internal bool IsAfter(Stamp? other) => other is null || Time > other.Time || (Time == other.Time && Number > other.Number);
}
