namespace Osc.Checker.Tests;

/// <summary>
/// Assertions on decisions. A rejection must have exactly the reasons named, so each test fails one criterion alone.
/// </summary>
internal static class Verdicts
{
    public static Decision Approved(this Decision decision, Recipient to = Recipient.Bos)
    {
        Assert.Empty(decision.Reasons);
        Assert.Equal((Verdict.Approved, to), (decision.Verdict, decision.Release?.To));
        Assert.True(to == Recipient.Cad || decision.Release!.Ric is not null);
        Assert.Empty(decision.Events);
        return decision;
    }

    public static Decision Accepted(this Decision decision)
    {
        Assert.Empty(decision.Reasons);
        Assert.Equal(Verdict.Accepted, decision.Verdict);
        Assert.Null(decision.Release);
        Assert.Empty(decision.Events);
        return decision;
    }

    public static Decision Rejected(this Decision decision, EventId raised, params ReasonCode[] codes)
    {
        Assert.Equal(codes.Order(), decision.Reasons.Select(reason => reason.Code).Distinct().Order());
        Assert.Equal(Verdict.Rejected, decision.Verdict);
        Assert.Null(decision.Release);
        EventReport report = Assert.Single(decision.Events);
        Assert.Equal((raised, decision.Reasons), (report.Id, report.Reasons));
        Assert.All(decision.Reasons, reason => Assert.Matches(@"^\S.* \S.*\S$", reason.Detail));
        Assert.All(decision.Reasons, reason => Assert.True(reason.Field.Length > 0 || reason.Code == ReasonCode.SafeState));
        return decision;
    }

    /// <summary>The sentences that an operator reads, all of them and in order.</summary>
    public static void Says(this Decision decision, params string[] sentences) =>
        Assert.Equal(sentences, decision.Reasons.Select(reason => reason.Detail));

    public static void Latched(this Decision decision, string cause) =>
        decision.Rejected(EventId.SafeState, ReasonCode.SafeState).Says($"the checker is in its safe state: {cause}");

    public static Reason Only(this Decision decision) => Assert.Single(decision.Reasons);
}
