namespace Osc.Checker;

/// <summary>The authority type tells a QMB follower how far it may trust the rear of the train ahead.</summary>
internal static class AuthorityTypeChecks
{
    [Requirement("OSC-17", "type-13")]
    [Requirement("DR-10")]
    public static void Type13OnlyWithoutVrtl(PtceaCase c)
    {
        if (c.Terms.Type != AuthorityType.LeaderWithoutVrtl || c.Train is null)
        {
            return;
        }

        if (!c.Train.IsQmb)
        {
            Fail(c, $"{c.Train.Id} is not known to be a QMB train, and takes type 0");
        }
        else if (c.Leader is { HasTurnedOff: false } leader && (leader.Train.LastRollupHadVrtl || c.Train.BlockEntry))
        {
            Fail(c, c.Train.BlockEntry
                ? "CAD has granted block entry"
                : $"the last rollup of the leader, {leader.Train.Id}, had VRTL");
        }
    }

    [Requirement("OSC-17", "type-14")]
    [Requirement("DR-10")]
    public static void Type14NeedsLeaderWithVrtl(PtceaCase c)
    {
        if (c.Terms.Type == AuthorityType.LeaderWithVrtl && RequireQmbFollower(c) is { Train.LastRollupHadVrtl: false } leader)
        {
            Fail(c, $"the leader, {leader.Train.Id}, has made no rollup, or its last one lacked VRTL");
        }
    }

    [Requirement("OSC-17", "type-15")]
    [Requirement("OSC-17", "block-entry-cancelled")]
    [Requirement("DR-10")]
    public static void Type15NeedsBlockEntry(PtceaCase c)
    {
        if (c.Terms.Type == AuthorityType.BlockEntry && RequireQmbFollower(c) is not null && !c.Train!.BlockEntry)
        {
            Fail(c, "CAD has not granted block entry, or has taken it back");
        }
    }

    [Requirement("OSC-17", "type-13")]
    [Requirement("DR-10")]
    public static void FollowerHasFollowersType(PtceaCase c)
    {
        if (c.Terms.Type == AuthorityType.Plain && c.Train is { IsQmb: true } && c.Leader is { HasTurnedOff: false } leader)
        {
            Fail(c, $"{c.Train.Id} is following {leader.Train.Id}");
        }
    }

    private static Leader? RequireQmbFollower(PtceaCase c)
    {
        if (c.Train is { IsQmb: true } && c.Leader is not null)
        {
            return c.Leader;
        }

        Fail(c, $"{c.Terms.Train} is not a QMB train that follows another");
        return null;
    }

    private static void Fail(PtceaCase c, string cause) =>
        c.Fail(ReasonCode.AuthorityType, "authorityType", $"type {(int)c.Terms.Type} is wrong: {cause}",
            otherTrain: c.Leader?.Train.Id);
}
