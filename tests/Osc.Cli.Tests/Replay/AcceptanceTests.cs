using System.Text.Json.Nodes;

namespace Osc.Cli.Tests.Replay;

public sealed class AcceptanceTests
{
    public static TheoryData<string> Logs() =>
    [
        .. Directory.EnumerateFiles(Repository.PathOf("tests/acceptance"), "*.jsonl", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(Repository.Root, path)).Order(),
    ];

    [Theory]
    [MemberData(nameof(Logs))]
    public async Task Every_line_gets_its_expected_verdict(string log)
    {
        OscRun run = await Replays.Of(Repository.PathOf(log), "--format", "jsonl");

        Assert.Equal((0, ""), (run.Status, run.Error));

        // Read here again, so that the test does not rest on the command's own reading of expectations.
        var expected = File.ReadLines(Repository.PathOf(log)).Index().Where(line => line.Item.StartsWith('{')).ToArray();
        Assert.Equal(expected.Select(line => line.Index + 1), run.Objects().Select(verdict => (int)verdict["line"]!));
        Assert.All(expected.Zip(run.Objects()), pair => Assert.All(JsonNode.Parse(pair.First.Item)!["expect"]!.AsObject(), part =>
            Assert.Contains(part.Value!.ToString(), Given(pair.Second, part.Key))));
    }

    [Fact]
    public async Task The_sample_morning_signs_authorities_and_catches_its_faults()
    {
        OscRun run =
            await OscRun.Of("replay", Repository.PathOf("samples/morning.jsonl"), "--track", Repository.PathOf("trackdata"));

        Assert.Equal((0, ""), (run.Status, run.Error));
        Assert.Equal(9, run.Lines.Count(line => line.Contains("  REJECTED  ", StringComparison.Ordinal)));
        Assert.Contains(
            run.Lines,
            line => line.Contains(
                "approved  Q101 authority 7101-1 (01051): Juniper MAIN, MP 2.0 to 37.9; RIC ", StringComparison.Ordinal));
        Assert.Equal(
            $"No findings: {File.ReadLines(Repository.PathOf("samples/morning.jsonl")).Count() - 1} verdicts as expected.",
            run.Lines[^1]);
    }

    private static IEnumerable<string?> Given(JsonNode verdict, string key) => key switch
    {
        "event" => verdict["events"]!.AsArray().Select(code => (string?)code),
        "reason" => verdict["reasons"]!.AsArray().Select(reason => (string?)reason!["code"]),
        "noEvent" => [verdict["events"]!.AsArray().Count == 0 ? "true" : "false"],
        _ => [(string?)verdict[key]],
    };
}
