namespace Osc.Checker.Tests;

/// <summary>How a refusal names what is in the way.</summary>
[Requirement("OSC-17", "overlap")]
public class ConflictReportTests
{
    private readonly Office _office = Office.With(Q, Z, M);

    [Theory]
    [InlineData("MAIN 3>2", "MAIN 14>13")]
    [InlineData("MAIN 14>13", "MAIN 3>2")]
    public void Every_train_in_the_way_is_named_in_the_order_of_activation_wherever_it_is(string first, string second)
    {
        _office.Grant(M, 3, first);
        _office.Grant(Z, 2, second);
        Decision decision = _office.Ask(Q, 1, "MAIN 1>19").Rejected(EventId.PtceaRefused, ReasonCode.Overlap);
        Assert.Equal([Z, M], decision.Reasons.Select(reason => reason.OtherTrain));
    }

    [Fact]
    public void The_field_is_the_first_segment_that_conflicts()
    {
        _office.Grant(Z, 2, "MAIN 14>13");
        Assert.Equal("segments[2]", _office.Ask(Q, 1, "MAIN 1>9, MAIN 9>11, MAIN 11>19").Only().Field);
    }

    [Fact]
    public void A_conflict_is_reported_also_for_a_train_that_the_checker_lacks()
    {
        _office.Grant(Z, 2, "MAIN 14>13");
        _office.Issue(Terms("N404", 1, 1, "MAIN 1>19"))
            .Rejected(EventId.PtceaRefused, ReasonCode.UnknownTrain, ReasonCode.NoRequest, ReasonCode.Overlap);
    }

    [Fact]
    public void One_trains_authorities_are_named_by_number_whichever_it_got_first()
    {
        _office.Grant(Z, 3, "MAIN 3>2");
        _office.Grant(Z, 2, "MAIN 14>13");
        _office.Modify(Z, 2, 2, "MAIN 14>13.5").Approved();
        _office.Ask(Q, 1, "MAIN 1>19").Says(
            "overlaps Z202's authority 2-1 on Cedar MAIN, MP 13.0 to 14.0",
            "overlaps Z202's authority 2-2 on Cedar MAIN, MP 13.5 to 14.0",
            "overlaps Z202's authority 3-1 on Cedar MAIN, MP 2.0 to 3.0");
    }
}
