namespace Osc.Checker;

/// <summary>A bulletin on the list, as CAD last gave it.</summary>
/// <param name="Revision">New whenever CAD changes the terms, which undoes every confirmation.</param>
public sealed record Bulletin(BulletinTerms Terms, Extent Track, long Revision)
{
    public DateTimeOffset? CancelledAt { get; init; }

    /// <summary>One that is not yet effective counts: the train may still be there when it takes effect.</summary>
    [Requirement("DR-17")]
    public bool IsInForce(DateTimeOffset now) => CancelledAt is null && !(now >= Terms.Expires);
}

/// <summary>A revision of a bulletin that has been sent to a train. It is pending until it is confirmed.</summary>
/// <param name="At">When this revision was first sent, or read to the crew. No true answer is older.</param>
public sealed record BulletinReceipt(uint Bulletin, long Revision, DateTimeOffset At, bool Confirmed)
{
    public Stamp? LastAnswer { get; init; }
}
