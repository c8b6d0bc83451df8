using System.Text.Json.Nodes;
using Osc.Messages;

namespace Osc.Cli.Tests.Profiles;

public class ProfileCommandTests
{
    private static readonly string Second = Repository.PathOf("docs/profiles/second-railroad.json");

    [Theory]
    [InlineData("second-railroad.json")]
    [InlineData("forwarded.json")]
    public async Task Another_profile_gives_the_same_verdicts_on_every_acceptance_log(string name)
    {
        using var folder = new TempFolder();
        string settings = folder.Write("settings.json", new JsonObject
        {
            ["format"] = "osc-settings/1",
            ["profile"] = new JsonObject { ["file"] = Repository.PathOf($"docs/profiles/{name}") },
        }.ToJsonString());
        string[] logs = Directory.GetFiles(Repository.PathOf("tests/acceptance"), "*.jsonl", SearchOption.AllDirectories);
        Assert.NotEmpty(logs);
        foreach (string log in logs)
        {
            string[] replay = ["replay", log, "--track", Repository.AcceptanceTrack, "--format", "jsonl"];
            OscRun reference = await OscRun.Of(replay), other = await OscRun.Of([.. replay, "--config", settings]);
            Assert.Equal((log, 0), (log, other.Status));
            Assert.Equal(reference.Lines.Select(Verdict), other.Lines.Select(Verdict));
        }

        Assert.NotEqual(
            (await OscRun.Of("emp", "encode", logs[0])).Out,
            (await OscRun.Of("emp", "encode", logs[0], "--config", settings)).Out);
    }

    [Fact]
    public async Task Check_lists_the_fields_that_no_rule_examines()
    {
        OscRun run = await OscRun.Of("profile", "check", Second);
        Assert.Equal((0, "No faults."), (run.Status, run.Lines[^1]));
        Assert.Contains("01051: segments[].spare, issued, dispatcher", run.Lines);
        Assert.Contains("02080: speedMph, grade", run.Lines);
        Assert.Contains(
            "Fields that no rule examines, and that the RIC signs all the same: none",
            (await OscRun.Of("profile", "check")).Lines);
    }

    [Fact]
    [Requirement("DR-44")]
    public async Task Check_lists_every_fault()
    {
        using var folder = new TempFolder();
        string file = folder.Write("own.json", Profile.Reference.Source
            .Replace("\"vrtl\"", "\"rear\"", StringComparison.Ordinal)
            .Replace("\"stopShort\"", "\"stop\"", StringComparison.Ordinal));
        OscRun run = await OscRun.Of("profile", "check", file);
        Assert.Equal(1, run.Status);
        Assert.Equal(
            [
                $"{file}: 01051: the field stopShort is missing, and a check needs it",
                $"{file}: 02050: the field vrtl is missing, and a check needs it",
                "Faults: 2. This profile cannot be loaded.",
            ],
            run.Lines);
        Assert.Equal(2, (await OscRun.Of("profile", "docs", file)).Status);
        Assert.Equal(2, (await OscRun.Of("profile", "check", folder.Write("other.json", "{}"))).Status);
    }

    [Fact]
    public async Task Docs_prints_field_tables_in_which_a_profiles_words_stay_words()
    {
        using var folder = new TempFolder();
        string source = File.ReadAllText(Second).Replace("\"initials\"", "\"<b>|[x](y)\"", StringComparison.Ordinal);
        OscRun run = await OscRun.Of("profile", "docs", folder.Write("own.json", source));
        Assert.Contains("## 01051 Track Authority", run.Lines);
        Assert.Contains("EMP type 7051, version 3.", run.Lines);
        Assert.Contains("| `segments[].toOffsetFt` | uint | 4 | 0 to 429496729.5 | yes |  |", run.Lines);
        Assert.Contains(@"| `dispatcher` | letters | 1 + length | 2 to 3 capital letters | no | \<b\>\|\[x\](y) |", run.Lines);
    }

    [Fact]
    public async Task An_exported_profile_loads_as_the_same_profile() =>
        Assert.Equal(
            Profile.Reference.Fingerprint, Profile.Parse((await OscRun.Of("profile", "export")).Out, "export").Fingerprint);

    // The signed bytes differ with the layout, and nothing else may.
    private static string Verdict(string line)
    {
        JsonNode verdict = JsonNode.Parse(line)!;
        return string.Join(
            ' ', ((string[])["line", "verdict", "events", "reasons", "sentTo"]).Select(key => verdict[key]?.ToJsonString()));
    }
}
