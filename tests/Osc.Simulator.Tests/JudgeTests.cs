using Osc.Messages;
using Osc.Track;

namespace Osc.Simulator.Tests;

public class JudgeTests
{
    private static readonly Network Cedar = Territory.Load(Repository.AcceptanceTrack).Network;

    [Theory]
    [InlineData("101 MAIN 1 5", "101 MAIN 9 5", false)]
    [InlineData("101 MAIN 1 5", "101 MAIN 9 4.9999", true)]
    [InlineData("101 SIDING 10 11", "101 MAIN 11 10.05", false)]
    [InlineData("101 SIDING 10 11", "101 MAIN 11 10.0499", true)]
    [InlineData("101 MAIN 13 18", "202 MAIN 101 104.975", false)]
    [InlineData("101 MAIN 13 18", "202 MAIN 101 104.9751", true)]
    [InlineData("101 MAIN 18 21.5", "101 MAIN 28 21.2X", false)]
    [InlineData("101 MAIN 18 21.5", "101 MAIN 28 21.2", true)]
    public void Finds_conflicts_to_the_last_milepost_unit(string one, string other, bool conflict)
    {
        var tally = new Tally();
        var judge = new Judge(tally);

        judge.Begin(new Use("A", Trace(one)!.Value, joint: false));
        judge.Begin(new Use("B", Trace(other)!.Value, joint: true));

        Assert.Equal(conflict ? [FindingKind.Conflict] : [], tally.Findings.Select(finding => finding.Kind));
    }

    [Fact]
    public void Lets_joint_work_share_track()
    {
        var tally = new Tally();
        var judge = new Judge(tally);

        judge.Begin(new Use("A", Trace("101 MAIN 2 8")!.Value, joint: true));
        judge.Begin(new Use("B", Trace("101 MAIN 2 8")!.Value, joint: true));

        Assert.Empty(tally.Findings);
    }

    [Theory]
    [InlineData("101 MAIN 1 3.0001", 0, true)]
    [InlineData("101 MAIN 1 3.0001", 7, false)]
    [InlineData("101 MAIN 1 3", 0, false)]
    public void Finds_an_authority_over_a_bulletin_that_the_train_lacks(string limits, uint carried, bool lacking)
    {
        var tally = new Tally();
        var judge = new Judge(tally);
        var terms = new BulletinTerms(7, BulletinType.WorkZone, [], 1, Scenario.Epoch, null, [], "", 0);
        judge.Post(new Bulletin(terms, Trace("101 MAIN 3 4")!.Value, Serial: 1));

        judge.CheckBulletins(new Use("A", Trace(limits)!.Value, joint: false), leftOffice: 2, new HashSet<uint> { carried });

        Assert.Equal(lacking ? [FindingKind.MissingBulletin] : [], tally.Findings.Select(finding => finding.Kind));
    }

    [Fact]
    public void Converts_over_a_short_mile_and_a_milepost_equation()
    {
        Conversion conversion = Assert.Single(Trace("101 MAIN 20.5 22X")!.Value.Convert()).Conversion;

        Assert.Equal(new Conversion(1004, Offset.FromFeet(2_000L), 1005, Offset.FromFeet(5_280L)), conversion);
        Assert.Null(Trace("101 MAIN 20.5 24"));
    }

    private static Limits? Trace(string segment) => segment.Split(' ') is [var number, var track, var from, var to]
        ? Cedar.Trace([new Segment(int.Parse(number, null), track, Milepost.Parse(from), Milepost.Parse(to))])
        : null;
}
