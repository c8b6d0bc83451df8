using System.Text.Json.Nodes;
using Osc.Messages;
using Osc.Store;
using Osc.Store.Tests;
using Osc.Track;

namespace Osc.Cli.Tests.Log;

public sealed class LogCommandTests : IDisposable
{
    private readonly TempFolder _temp = new();

    public LogCommandTests()
    {
        using CheckerStore store =
            CheckerStore.Open(new StoreOptions(Data) { Create = true, SegmentBytes = 2000 }, Railroad.Configuration);
        store.Take(Railroad.HeadOn);
    }

    private string Data => _temp.PathOf("store");

    [Fact]
    public async Task Verify_passes_a_sound_store_and_names_a_damaged_record()
    {
        OscRun sound = await OscRun.Of("log", "verify", "--data", Data);
        Assert.Equal((0, "The store is sound. Records 1 to 19; decisions: 16.", ""), (sound.Status, sound.Lines[0], sound.Error));

        string last = Directory.GetFiles(Path.Combine(Data, "journal")).Max()!;
        File.WriteAllBytes(last, File.ReadAllBytes(last)[..^1]);

        OscRun damaged = await OscRun.Of("log", "verify", "--data", Data, "--format", "jsonl");
        Assert.Equal(1, damaged.Status);
        Assert.StartsWith("Journal record 19 is damaged", (string?)JsonNode.Parse(damaged.Out)!["findings"]![0]);
        Assert.Equal(2, (await OscRun.Of("log", "export", "--data", Data)).Status);
    }

    [Fact]
    public async Task An_export_replays_with_every_expectation_met()
    {
        OscRun export = await OscRun.Of("log", "export", "--data", Data);
        OscRun replay =
            await OscRun.WithInput(export.Out, "replay", "-", "--track", Repository.AcceptanceTrack, "--format", "jsonl");

        Assert.Equal((0, 0, 16), (export.Status, replay.Status, replay.Lines.Length));
        Assert.Equal(2, export.Lines.Count(line => line.Contains("\"reason\":\"overlap\"", StringComparison.Ordinal)));
        Assert.Contains($"RIC {JsonNode.Parse(replay.Lines[9])!["ric"]}", export.Out);
    }

    [Fact]
    public async Task The_recorded_configuration_is_enough_to_replay_an_export()
    {
        string folder = _temp.PathOf("recorded");
        Assert.Equal(0, (await OscRun.Of("log", "configuration", "--data", Data, "--to", folder)).Status);
        OscRun export = await OscRun.Of("log", "export", "--data", Data);

        OscRun replay = await OscRun.WithInput(
            export.Out, "replay", "-", "--track", Path.Combine(folder, "track"), "--config",
            Path.Combine(folder, "settings.json"));

        Assert.Equal((0, ""), (replay.Status, replay.Error));
        Assert.Equal(Profile.Reference.Fingerprint, Profile.Load(Path.Combine(folder, "profile.json")).Fingerprint);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(2, "--train", "Z202", "--type", "5")]
    [InlineData(0, "--train", "X1")]
    [InlineData(0, "--type", "osc-evnt-06")]
    [InlineData(1, "--from", "2026-03-02T08:00:14Z")]
    [InlineData(1, "--to", "2026-03-02T02:00:13-06:00")]
    [Requirement("OSC-14")]
    public async Task Events_are_filtered_and_carry_their_message(int count, params string[] filter)
    {
        OscRun run = await OscRun.Of(["log", "events", "--data", Data, "--format", "jsonl", .. filter]);

        Assert.Equal((0, count), (run.Status, run.Lines.Length));
        Assert.All(run.Lines, line => Assert.StartsWith("04041B", (string?)JsonNode.Parse(line)!["emp"]));
    }

    [Fact]
    public async Task The_commands_see_what_a_running_service_has_flushed()
    {
        using CheckerStore store = CheckerStore.Open(new StoreOptions(Data), Railroad.Configuration);
        store.Take(new TrainTermination("NOBODY"), Railroad.HeadOn[^1].At);
        store.Flush();

        OscRun events = await OscRun.Of("log", "events", "--data", Data, "--from", "2026-03-02T08:00:16Z");
        OscRun verify = await OscRun.Of("log", "verify", "--data", Data);

        Assert.Contains("cad train-termination", events.Lines[0]);
        Assert.StartsWith("unknown-train:", events.Lines[1]);
        Assert.Equal((0, "The store is sound. Records 1 to 21; decisions: 17."), (verify.Status, verify.Lines[0]));
        Assert.Contains("running", verify.Error);
    }

    [Theory]
    [InlineData("2026-03-02T08:00:00Z")]
    [InlineData("2026-03-02T08:00:09Z", "Q101", "Z202")]
    [InlineData("2026-03-02T08:00:10Z", "Q101 5001 pending", "Z202")]
    [InlineData("2026-03-02T08:00:14Z", "Q101 5001 confirmed", "Z202")]
    [InlineData("2030-01-01T00:00:00Z", "Q101 5001 confirmed", "Z202 5002 confirmed")]
    public async Task State_shows_who_held_what_at_a_time(string at, params string[] held)
    {
        OscRun run = await OscRun.Of("log", "state", "--data", Data, "--at", at, "--format", "jsonl");

        Assert.Equal(0, run.Status);
        Assert.Equal(held, run.Lines.Select(line => JsonNode.Parse(line)!).Select(
            train => train["train"] + string.Concat(
                train["ptceas"]!.AsArray().Select(ptcea => $" {ptcea!["authority"]} {ptcea["status"]}"))));
    }

    [Fact]
    public async Task State_as_text_names_the_limits()
    {
        OscRun run = await OscRun.Of("log", "state", "--data", Data, "--train", "z202");

        string limits = Railroad.Configuration.Track.Describe(new Segment(101, "MAIN", Milepost.Parse("9"), Milepost.Parse("5")));
        Assert.Equal(["Z202  XRR 1002  enforcing", $"5002-1  unidirectional  confirmed  {limits}"], run.Lines[1..]);
    }

    [Fact]
    public async Task An_archived_store_is_copied_whole_with_its_archive()
    {
        string archive = _temp.PathOf("archive"), backup = _temp.PathOf("backup");
        OscRun before = await OscRun.Of("log", "verify", "--data", Data);
        CheckerStore.Open(new StoreOptions(Data), Railroad.Configuration).Dispose();

        Assert.StartsWith("Segments archived:", (await OscRun.Of("log", "archive", "--data", Data, "--to", archive)).Out);
        Assert.Contains("--archive", (await OscRun.Of("log", "state", "--data", Data, "--at", "2026-03-02T08:00:01Z")).Error);
        Assert.Equal("Copied up to record 20.",
            (await OscRun.Of("log", "copy", "--data", Data, "--archive", archive, "--to", backup)).Lines[0]);
        Assert.Equal(before.Lines[0].Replace(
            "19", "20", StringComparison.Ordinal), (await OscRun.Of("log", "verify", "--data", backup)).Lines[0]);
    }

    [Theory]
    [InlineData("no store", "verify", "--data", "no-such-folder")]
    [InlineData("--data is empty", "verify", "--data", "")]
    [InlineData("--data", "export")]
    [InlineData("no such folder", "export", "--data", "STORE", "--archive", "no-such-folder")]
    [InlineData("--at", "state", "--data", "STORE", "--at", "yesterday")]
    [InlineData("--type", "events", "--data", "STORE", "--type", "99")]
    [InlineData("later than", "events", "--data", "STORE", "--from", "2027-01-01T00:00:00Z", "--to", "2026-01-01T00:00:00Z")]
    [InlineData("never overwrites", "copy", "--data", "STORE", "--to", "STORE")]
    [InlineData("not empty", "configuration", "--data", "STORE", "--to", "STORE")]
    [InlineData("no configuration", "configuration", "--data", "STORE", "--to", "unused", "--at", "2001-01-01T00:00:00Z")]
    [InlineData("either", "move", "--data", "STORE")]
    [InlineData("connection string", "verify", "--journal", "nonsense")]
    public async Task Unusable_arguments_are_named(string cause, params string[] arguments)
    {
        OscRun run = await OscRun.Of(["log", .. arguments.Select(argument => argument == "STORE" ? Data : argument)]);

        Assert.Equal(2, run.Status);
        Assert.Contains(cause, run.Error);
    }

    public void Dispose() => _temp.Dispose();
}
