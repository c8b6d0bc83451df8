using System.Globalization;
using System.Text.Json.Nodes;
using Osc.Gis;
using Osc.Track;

namespace Osc.Cli.Tests.TrackData;

/// <summary>The whole job on real track: import it, then check a meet at Pendleton.</summary>
public sealed class LaGrandeReplayTests : IDisposable
{
    private const string Siding = "PENDLETON SIDING";

    private readonly TempFolder _folder = new();
    private readonly List<string> _log = [];

    public void Dispose() => _folder.Dispose();

    [SkippableFact]
    [Requirement("OSC-79")]
    [Requirement("DR-11")]
    public async Task A_meet_at_the_siding_is_signed_and_a_head_on_is_refused()
    {
        OscRun import = await OscRun.Of(
            "track", "import", "--lines", Repository.RealData("la-grande/lines.geojson"), "--mileposts",
                Repository.RealData("la-grande/mileposts.geojson"),
            "--scac", "XRR", "--subdivision", "1", "--out", _folder.Path);
        Assert.Equal(0, import.Status);
        TrackDatabase track = CheckedTrack.Load(_folder.Path);
        uint[] marks = [.. track.Blocks.Where(block => block.Data.Track == Siding).SelectMany(block => block.Data.Mileposts)
            .Select(mark => mark.Units)];
        (decimal west, decimal east) = (marks.Min() / 10_000m, marks.Max() / 10_000m);

        Activate(1);
        Activate(2);
        Authority(track, train: 1, 5001, ("MAIN", 212, west), (Siding, west, east - 0.1m));
        Authority(track, train: 2, 5002, ("MAIN", 217, 213));
        Authority(track, train: 2, 5003, ("MAIN", 217, west + 0.01m));
        Authority(track, train: 2, 5004, ("MAIN", 217, west + 0.1m));
        OscRun run = await OscRun.WithInput(string.Join('\n', _log), "replay", "-", "--track", _folder.Path, "--format", "jsonl");

        JsonNode[] judged =
            [.. run.Lines.Select(line => JsonNode.Parse(line)!).Where(line => (string?)line["verdict"] != "accepted")];
        Assert.Equal(
            ["approved", "rejected overlap", "rejected overlap", "approved"],
            judged.Select(
                line =>
                    string.Join(' ', line["reasons"]!.AsArray().Select(reason => reason!["code"]).Prepend(line["verdict"])
                        .Select(word => $"{word}").Distinct())));
        Assert.Equal([true, false, false, true], judged.Select(line => line["ric"] is not null));
    }

    private void Activate(int train)
    {
        Add("cad", $$"""{"type":"train-activation","train":"T{{train}}","subdivisions":[1],"lengthFt":5000}""");
        Add("bos", $$"""{"type":"02003","loco":"XRR {{train}}","train":"T{{train}}"}""");
        Add("bos", $$"""{"type":"02011","loco":"XRR {{train}}","train":"T{{train}}","passed":true,"software":"QMB-VRTL-1"}""");
        Add("bos", $$"""{"type":"02010","loco":"XRR {{train}}","train":"T{{train}}","state":"active"}""");
    }

    private void Authority(TrackDatabase track, int train, int number, params (string Track, decimal From, decimal To)[] route)
    {
        string Limits((string Track, decimal From, decimal To) leg) =>
            $$""" "subdivision":1,"track":"{{leg.Track}}","from":"{{leg.From}}","to":"{{leg.To}}" """;
        string Converted(string end, string name, decimal miles)
        {
            TrackPoint point =
                track.Locate(new Location(1, name, Milepost.Parse(miles.ToString(CultureInfo.InvariantCulture))))!.Value;
            return $$""","{{end}}Block":{{point.Block.Data.Id}},"{{end}}OffsetFt":{{decimal.Round(point.Offset.Feet)}}""";
        }

        string terms = $$""" "authority":{{number}},"train":"T{{train}}","kind":"unidirectional" """;
        IEnumerable<string> segments =
            route.Select(leg => $"{{{Limits(leg)}{Converted("from", leg.Track, leg.From)}{Converted("to", leg.Track, leg.To)}}}");
        Add("cad",
            $$"""{"type":"authority",{{terms}},"segments":[{{string.Join(',', route.Select(leg => $"{{{Limits(leg)}}}"))}}]}""");
        string ptcea = $$""" "loco":"XRR {{train}}",{{terms}},"child":1,"reason":1,"authorityType":0 """;
        Add("bos", $$"""{"type":"01051",{{ptcea}},"segments":[{{string.Join(',', segments)}}]}""");
    }

    private void Add(string source, string message) =>
        _log.Add($$"""{"at":"2026-03-02T08:00:{{_log.Count:00}}Z","{{source}}":{{message}}}""");
}
