using System.Text.Json.Nodes;

namespace Osc.Simulator.Tests;

public class GenerateTests
{
    private const string Usual = "generate --track TRACK --trains 6 --hours 2";

    [Fact]
    public void A_seed_fixes_the_log()
    {
        string log = SimRun.Of($"{Usual} --seed 7 --faults 0.1").Out;

        Assert.Equal(log, SimRun.Of($"{Usual} --seed 7 --faults 0.1").Out);
        Assert.NotEqual(log, SimRun.Of($"{Usual} --seed 8 --faults 0.1").Out);
    }

    [Theory]
    [InlineData("tests/acceptance/track", "--trains 1 --hours 3 --faults 0.3")]
    [InlineData("tests/acceptance/track", "--trains 6 --hours 3 --faults 0.2 --link-faults 0.3")]
    [InlineData("tests/acceptance/track", "--trains 200 --hours 1 --faults 0.1 --raw")]
    [InlineData("tests/acceptance/track", "--trains 3 --hours 0.2 --faults 1")]
    [InlineData("trackdata", "--trains 12 --hours 2 --faults 0.1")]
    public void The_checker_meets_the_expectation_of_every_line(string track, string options)
    {
        var run = SimRun.Of($"generate --track TRACK {options}", Repository.PathOf(track));

        Assert.Equal((0, ""), (run.Status, run.Error));
        Assert.Contains(run.Log, entry => entry.Expect!.Verdict == "approved");
        Assert.Contains(run.Log, entry => entry.Expect!.Verdict == "rejected");
        Assert.Empty(SimRun.Unmet(run.Log, Repository.PathOf(track)));
    }

    [Theory]
    [InlineData("", "bos", "emp")]
    [InlineData(" --raw", "emp", "bos")]
    public void Messages_are_decoded_unless_raw_ones_are_asked_for(string option, string present, string absent)
    {
        JsonNode[] lines = Lines(SimRun.Of($"{Usual} --faults 0.5{option}"));

        Assert.Contains(lines, line => line[present] is not null);
        Assert.DoesNotContain(lines, line => line[absent] is not null);
    }

    [Theory]
    [InlineData("0", 0, 0)]
    [InlineData("0.25", 0.2, 0.3)]
    public void The_rate_is_the_share_of_office_messages_that_are_wrong(string rate, double least, double most)
    {
        JsonNode[] toTrains = [.. Lines(SimRun.Of($"generate --track TRACK --trains 6 --hours 20 --faults {rate}"))
            .Where(line => ((string?)line["bos"]?["type"])?.StartsWith("01", StringComparison.Ordinal) == true)];

        Assert.InRange(toTrains.Average(line => (string?)line["expect"]!["verdict"] == "rejected" ? 1 : 0), least, most);
    }

    [Theory]
    [InlineData("generate", "--track")]
    [InlineData("generate --track nowhere", "nowhere: no such folder")]
    [InlineData("generate --track TRACK --trains 0", "--trains takes a whole number from 1 to 100000")]
    [InlineData("generate --track TRACK --faults 1.5", "--faults takes a number from 0 to 1")]
    [InlineData("generate --track TRACK --hours NaN", "--hours takes a number")]
    [InlineData("network --out TRACK", "--out takes a new or empty folder")]
    public void Unusable_arguments_are_named(string arguments, string cause)
    {
        var run = SimRun.Of(arguments);

        Assert.Equal((2, ""), (run.Status, run.Out));
        Assert.Contains(cause, run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Track_with_no_QMB_territory_is_refused()
    {
        using var folder = new TempFolder();
        JsonNode birch = JsonNode.Parse(File.ReadAllText(Path.Combine(Repository.AcceptanceTrack, "birch.json")))!;
        birch["blocks"]![0]!["qmb"] = false;
        folder.Write("birch.json", birch.ToJsonString());

        var run = SimRun.Of("generate --track TRACK", folder.Path);

        Assert.Equal(2, run.Status);
        Assert.Contains("no run of QMB track", run.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(20, 2)]
    [InlineData(2_000, 14)]
    public void An_invented_network_is_sound_connected_and_of_the_length_asked_for(int miles, int subdivisions)
    {
        using var folder = new TempFolder();

        Assert.Equal(0, SimRun.Of($"network --miles {miles} --out TRACK", folder.Path).Status);

        Network network = Territory.Load(folder.Path).Network;
        Assert.Equal(subdivisions, network.Subdivisions.Count);
        Assert.Equal(miles * 10_000L, network.Rails.Where(rail => rail.Data.Track == "MAIN").Sum(rail => rail.Mileposts.Units));
        HashSet<Rail> reached = [network.Rails[0]];
        for (var open = new Stack<Rail>(reached); open.TryPop(out Rail? rail);)
        {
            rail.BeyondLowEnd.Concat(rail.BeyondHighEnd).Select(step => step.Rail).Where(reached.Add).ToList().ForEach(open.Push);
        }

        Assert.Equal(network.Rails.Count, reached.Count);
    }

    private static JsonNode[] Lines(SimRun run) =>
        [.. run.Out.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => JsonNode.Parse(line)!)];
}
