using Osc.Checker;
using Osc.Messages;
using Osc.Simulator.Kernel;

namespace Osc.Simulator.Tests;

public class CampaignTests
{
    private static readonly Territory[] Territories =
        [Territory.Load(Repository.AcceptanceTrack), new("invented", KernelTrack.Of(new NetworkBuilder(1).Build(120)))];

    private static readonly Scenario Short = new(12, TimeSpan.FromHours(8), Seed: 1) { Faults = 0.4, LinkFaults = 0.1 };

    private static readonly Scenario Day = new(12, TimeSpan.FromHours(24), Seed: 1) { Faults = 0.1, LinkFaults = 0.05 };

    [Fact]
    public void Every_fault_is_injected_and_refused_and_nothing_right_is()
    {
        Run[] runs = new Campaign(Territories, Short, Seeds: 3, Bypass: false).Conduct(jobs: 2);

        var total = new Tally();
        Array.ForEach(runs, run => total.Add(run.Tally));
        Assert.Empty(runs.SelectMany(run => run.Tally.Findings));
        Assert.Empty(Fault.All.Except(total.Injected.Keys).Select(fault => fault.Name));
        Assert.All(runs, run => Assert.True(run.Tally.Trips >= 10, $"only {run.Tally.Trips} trips were finished"));
        Assert.Superset(
            new HashSet<string>
            {
                "meets",
                "passes",
                "following moves",
                "exclusive PTCEAs",
                "joint PTCEAs",
                "switching limits",
                "bulletins",
                "overruns",
            },
            total.Operations.Keys.ToHashSet());
    }

    [Fact]
    [Requirement("DR-6")]
    public void A_modification_is_not_injected_as_causeless_while_a_rollup_request_stands()
    {
        var territory = Territory.Load(Repository.PathOf("trackdata"));

        Run run = Assert.Single(new Campaign([territory], Day with { Seed = 1054 }, Seeds: 1).Conduct(jobs: 1));

        Assert.Empty(run.Tally.Findings);
    }

    [SkippableFact]
    public void A_campaign_on_imported_track_finds_nothing()
    {
        Run run = Assert.Single(new Campaign([ImportLaGrande()], Short, Seeds: 1).Conduct(jobs: 1));

        Assert.Empty(run.Tally.Findings);
        Assert.True(run.Tally.Trips >= 10, $"only {run.Tally.Trips} trips were finished");
    }

    [SkippableFact]
    [Requirement("DR-28")]
    public void The_Manager_counts_an_overtaking_train_as_a_possible_leader()
    {
        Run run = Assert.Single(new Campaign([ImportLaGrande()], Day with { Seed = 1050 }, Seeds: 1).Conduct(jobs: 1));

        Assert.Empty(run.Tally.Findings);
    }

    [Fact]
    public void With_the_checker_bypassed_the_same_seeds_end_in_conflicts()
    {
        Run[] runs = new Campaign(Territories, Short, Seeds: 3, Bypass: true).Conduct(jobs: 2);

        Assert.All(runs, run => Assert.Equal(1, run.Tally.FindingCounts[FindingKind.Conflict]));
    }

    [Fact]
    public void The_bypass_signs_a_message_and_passes_one_that_is_cut_too_short_to_sign()
    {
        var locomotive = new Locomotive("XRR", "XRR", 1);
        byte[] whole = Profile.Reference.Encode(new BulletinCancellation("T1", 7), new Envelope(locomotive, 1, Scenario.Epoch));

        Assert.False(Ric.Verifies(whole, locomotive));
        Assert.True(Ric.Verifies(Ric.Forge(whole, locomotive), locomotive));
        Assert.False(Ric.Verifies(Ric.Forge(whole, locomotive), locomotive with { Number = 2 }));
        Assert.All(Enumerable.Range(0, 20), length => Assert.Equal(whole[..length], Ric.Forge(whole[..length], locomotive)));
    }

    [Fact]
    public void With_the_checker_bypassed_a_correct_office_has_no_conflict()
    {
        Run[] runs = new Campaign(Territories, Short with { Faults = 0 }, Seeds: 1, Bypass: true).Conduct(jobs: 2);

        Assert.Empty(runs.SelectMany(run => run.Tally.Findings));
    }

    [Fact]
    public void There_is_a_fault_for_every_reason_code_and_every_mitigated_hazard()
    {
        Assert.Equal(
            Enum.GetValues<ReasonCode>().Except([ReasonCode.SafeState]).Select(code => code.Name()).Order(),
            Fault.All.Select(fault => fault.Reason).Distinct().Order());
        Assert.Equal(
            "1.1-b 1.1-b.1 1.5 1.6 1.7-d 1.8 2.1a 3.6-ba 4.1a 4.2a 4.3a 4.4a 5.1a 6.1 6.2 6.3 6.4 6.5 6.6 6.7",
            string.Join(' ', Fault.All.Select(fault => fault.Hazard).Distinct().Order(StringComparer.Ordinal)).Trim());
    }

    [Theory]
    [InlineData("", 0, "0 of 2 runs ended in a finding.")]
    [InlineData(" --bypass", 1, "2 of 2 runs ended in a conflict.")]
    public void The_command_prints_a_table_by_hazard(string option, int status, string summary)
    {
        var run = SimRun.Of($"campaign --track TRACK --trains 6 --hours 2 --seeds 2{option}");

        Assert.Equal((status, ""), (run.Status, run.Error));
        Assert.Matches(@"\n1\.1-b +[1-9]\d* +\d+ +\d+  overlap", run.Out);
        Assert.Contains(summary, run.Out, StringComparison.Ordinal);
    }

    private static Territory ImportLaGrande()
    {
        string data = Repository.RealData("la-grande");
        using var folder = new TempFolder();
        string track = folder.PathOf("track");
        using var import = new OscProcess(
            "track", "import", "--lines", $"{data}/lines.geojson", "--mileposts", $"{data}/mileposts.geojson",
            "--scac", "UP", "--subdivision", "1", "--out", track);
        Assert.Equal(0, import.Wait());
        return Territory.Load(track);
    }
}
