namespace Osc.Checker;

/// <summary>A bulletin on the list, as CAD last gave it.</summary>
/// <param name="Revision">New whenever CAD changes the terms, which undoes every confirmation.</param>
/// <param name="RevisedAt">Null for the first terms under this number.</param>
public sealed record Bulletin(BulletinTerms Terms, Extent Track, long Revision, DateTimeOffset? RevisedAt)
{
    public DateTimeOffset? CancelledAt { get; init; }

    /// <summary>One that is not yet effective counts: the train may still be there when it takes effect.</summary>
    [Requirement("DR-17")]
    public bool IsInForce(DateTimeOffset now) => CancelledAt is null && !(now >= Terms.Expires);
}

/// <summary>A revision of a bulletin that has been sent to a train. It is pending until it is confirmed.</summary>
public sealed record BulletinReceipt(uint Bulletin, long Revision, bool Confirmed)
{
    public Stamp? LastAnswer { get; init; }
}
