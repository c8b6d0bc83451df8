using System.Text.Json.Nodes;

namespace Osc.Cli.Tests.TrackData;

public sealed class TrackCommandTests : IDisposable
{
    private static readonly string Territory = Repository.PathOf("trackdata");

    private readonly TempFolder _files = new();

    public void Dispose() => _files.Dispose();

    [Fact]
    public async Task Check_sums_up_good_data_and_says_what_it_could_not_check()
    {
        OscRun drawn = await OscRun.Of("track", "check", Territory);
        OscRun undrawn = await OscRun.Of("track", "check", Repository.AcceptanceTrack);

        Assert.Equal((0, "No faults."), (drawn.Status, drawn.Lines[^1]));
        Assert.EndsWith("6 tracks, 21 blocks, 11 switches, 1 diamond, 0 grade separations", drawn.Lines[0]);
        Assert.Equal(0, undrawn.Status);
        Assert.Contains("10 blocks with no geometry", undrawn.Lines[^1]);
    }

    [Fact]
    [Requirement("DR-43")]
    public async Task Check_lists_every_fault_and_no_command_loads_such_data()
    {
        JsonNode juniper = JsonNode.Parse(File.ReadAllText(Path.Combine(Territory, "juniper.json")))!;
        juniper["diamonds"] = new JsonArray();
        juniper["switches"]!.AsArray().RemoveAt(0);
        string file = _files.Write("juniper.json", juniper.ToJsonString());
        Array.ForEach(["larkspur.json", "marl.json"], name => File.Copy(Path.Combine(Territory, name), _files.PathOf(name)));

        OscRun json = await OscRun.Of("track", "check", _files.Path, "--format", "jsonl");
        OscRun text = await OscRun.Of("track", "check", _files.Path);
        OscRun export = await OscRun.Of("track", "export", "--track", _files.Path);

        Assert.Equal((1, 1, 2, ""), (json.Status, text.Status, export.Status, export.Out));
        Assert.Equal(
            [$"{file} node ASH-WEST junction", $"{file} block 1002 crossing"],
            json.Lines.Select(line => JsonNode.Parse(line)!)
                .Select(fault => $"{fault["file"]} {fault["place"]} {fault["code"]}"));
        Assert.Equal("2 faults. This track data cannot be loaded.", text.Lines[^1]);
    }

    [Theory]
    [InlineData("", "no track files")]
    [InlineData("absent", "no such folder")]
    public async Task Check_of_no_data_is_unusable_input(string folder, string cause)
    {
        OscRun run = await OscRun.Of("track", "check", _files.PathOf(folder));

        Assert.Equal(2, run.Status);
        Assert.Contains(cause, run.Error);
    }

    [Theory]
    [InlineData("--name MAIN --mp 20.5", """{"block":1004,"offsetFt":2000}""")]
    [InlineData("--name siding --mp 011.90", """{"block":1101,"offsetFt":10070}""")]
    [InlineData("--name MAIN --mp 21.5x", """{"block":1005,"offsetFt":2640}""")]
    [InlineData("--name MAIN --mp 0.0001", """{"block":1001,"offsetFt":0.528}""")]
    [InlineData("--block 1005 --offset 2640", """{"track":"MAIN","mp":"21.5X"}""")]
    [InlineData("--block 1001 --offset 0.528", """{"track":"MAIN","mp":"0.0001"}""")]
    [Requirement("OSC-80")]
    public async Task Convert_goes_both_ways(string question, string answer)
    {
        OscRun run = await Convert(question);

        Assert.Equal((0, answer), (run.Status, run.Out.Trim()));
    }

    [Theory]
    [InlineData("--name MAIN --mp 23", "Cedar MAIN has no MP 23")]
    [InlineData("--name MAIN --mp 1.23456", "is no milepost")]
    [InlineData("--name YARD --mp 1", "no track YARD")]
    [InlineData("--block 1001 --offset 52800.5", "outside block 1001")]
    [InlineData("--block 1001 --offset -1", "outside block 1001")]
    [InlineData("--block 1001 --offset 2,640", "no number of feet")]
    [InlineData("--block 4444 --offset 0", "no block 4444")]
    [InlineData("--name MAIN --offset 5", "give either")]
    public async Task Convert_refuses_what_names_no_point(string question, string cause)
    {
        OscRun run = await Convert(question);

        Assert.Equal((2, ""), (run.Status, run.Out));
        Assert.Contains(cause, run.Error);
    }

    [Fact]
    public async Task Export_puts_blocks_switches_diamonds_and_mileposts_on_the_map()
    {
        OscRun run = await OscRun.Of("track", "export", "--track", Territory);

        ILookup<string, JsonNode> kinds = JsonNode.Parse(run.Out)!["features"]!.AsArray()
            .ToLookup(item => (string)item!["properties"]!["kind"]!, item => item!);
        Assert.Equal((28, 13), (kinds["block"].Count(), kinds["switch"].Count()));
        JsonNode post = kinds["milepost"].Single(item => (string?)item["properties"]!["mp"] == "M3");
        foreach (JsonNode place in new[] { post, kinds["diamond"].Single() }.Select(item => item["geometry"]!["coordinates"]!))
        {
            Assert.Equal(-101.802724, (double)place[0]!, 0.00001);
            Assert.Equal(42.1, (double)place[1]!, 0.00001);
        }
    }

    [Fact]
    public async Task Export_overwrites_nothing_unasked_and_never_spoils_the_track_folder()
    {
        File.Copy(Path.Combine(Repository.AcceptanceTrack, "birch.json"), _files.PathOf("birch.json"));
        string[] export = ["track", "export", "--track", _files.Path, "--layer", "blocks", "--out"];
        string map = _files.Write("map.geojson", "mine");

        Assert.Equal(2, (await OscRun.Of([.. export, _files.PathOf("map.json")])).Status);
        Assert.Equal((2, "mine"), ((await OscRun.Of([.. export, map])).Status, File.ReadAllText(map)));
        Assert.Contains("1 block with no geometry", (await OscRun.Of([.. export, map, "--replace"])).Error);
        Assert.Equal("110",
            (string?)Assert.Single(JsonNode.Parse(File.ReadAllText(map))!["features"]!.AsArray())!["properties"]!["highMp"]);
    }

    [Fact]
    public async Task Import_of_the_sample_prints_and_saves_its_review()
    {
        OscRun run = await OscRun.Of(
            "track", "import", "--lines", Path.Combine(Territory, "gis/lines.geojson"), "--mileposts",
                Path.Combine(Territory, "gis/posts.csv"),
            "--scac", "xrr", "--subdivision", "440", "--out", _files.Path);

        Assert.Equal(0, run.Status);
        Assert.StartsWith("XRR 440 Sage, version 1:", run.Lines[0]);
        Assert.EndsWith("2 switches, 1 diamond, 1 grade separation", run.Lines[0]);
        Assert.Contains(Assert.Single(run.Lines, line => line.StartsWith("MP 35 ", StringComparison.Ordinal)),
            File.ReadAllText(_files.PathOf("440.review.txt")));
        Assert.Equal(0, (await OscRun.Of("track", "check", _files.Path)).Status);
    }

    [Fact]
    public async Task Import_names_every_bad_argument()
    {
        OscRun run = await OscRun.Of("track", "import", "--lines", "a", "--scac", "X1", "--subdivision", "10000", "--snap-ft",
            "NaN", "--out", _files.Path);

        Assert.Equal(2, run.Status);
        Assert.Matches("--scac.*--subdivision.*--snap-ft", run.Error);
    }

    private static Task<OscRun> Convert(string question) =>
        OscRun.Of(["track", "convert", "--track", Repository.AcceptanceTrack, "--subdivision", "101", "--format", "jsonl",
            .. question.Split(' ')]);
}
