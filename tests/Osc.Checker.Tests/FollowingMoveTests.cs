namespace Osc.Checker.Tests;

/// <summary>What is said of a following move. Q101 leads with VRTL, and Z202 follows with type 14.</summary>
[Requirement("OSC-28")]
public class FollowingMoveTests
{
    private readonly Office _office = Office.With(Q, Z);

    public FollowingMoveTests()
    {
        _office.Grant(Q, 1, "MAIN 3>19");
        _office.RollUp(Q, 1, 1, "MAIN 6", vrtl: true).Accepted();
        _office.Send(Request(Z, 2, "MAIN 1>9")).Accepted();
        Issue(1, AuthorityType.LeaderWithVrtl).Approved();
    }

    [Fact]
    [Requirement("OSC-29")]
    public void The_Manager_is_told_which_way_it_is_wrong()
    {
        _office.Send(new FollowingMove(Z, Q, true)).Says("by CAD's requests, Q101 is not following Z202");
        _office.Send(new FollowingMove(Q, Z, false)).Says("by CAD's requests, Z202 is still following Q101");
    }

    [Fact]
    [Requirement("OSC-17", "type-13")]
    public void Type_13_is_refused_with_what_has_ruled_it_out()
    {
        Issue(2, AuthorityType.LeaderWithoutVrtl).Says("type 13 is wrong: the last rollup of the leader, Q101, had VRTL");
        _office.Send(new BlockEntry(Z, true)).Accepted();
        Issue(2, AuthorityType.LeaderWithoutVrtl).Says("type 13 is wrong: CAD has granted block entry");
    }

    [Fact]
    [Requirement("OSC-29")]
    public void A_train_that_holds_only_a_replaced_PTCEA_follows_no_other()
    {
        Issue(2, AuthorityType.LeaderWithVrtl).Approved();
        _office.VoidWhole(Z, 2, 2);
        _office.Send(new FollowingMove(Q, Z, false)).Accepted();
    }

    [Fact]
    [Requirement("OSC-29")]
    public void A_bidirectional_PTCEA_follows_no_other_also_when_its_request_has_become_unidirectional()
    {
        _office.Modify(Z, 2, 2, "MAIN 1>3", AuthorityKind.Exclusive).Approved();
        _office.Send(Request(Z, 2, "MAIN 1>9") with { Modification = true }).Accepted();
        _office.Send(new FollowingMove(Q, Z, false)).Accepted();
    }

    private Decision Issue(ushort child, AuthorityType type) =>
        _office.Issue(Terms(Z, 2, child, "MAIN 1>3") with { Type = type });
}
