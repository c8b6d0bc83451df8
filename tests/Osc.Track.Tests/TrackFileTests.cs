using System.IO.Compression;
using System.Text;
using Osc.Files;

namespace Osc.Track.Tests;

[Requirement("OSC-77")]
public sealed class TrackFileTests : IDisposable
{
    private static readonly string Text = File.ReadAllText(Path.Combine(Repository.AcceptanceTrack, "cedar.json"));

    private const string Elm = """
        { "$schema": "track.schema.json", "format": "osc-track/1", "scac": "XR", "subdivision": 7,
          "name": "Elm", "version": 1, "note": "a",
          "blocks": [{ "id": 1000, "track": "MAIN", "lowNode": "A", "highNode": "B", "lengthFt": 5280, "qmb": true, "note": "b",
                       "prefix": "P", "mileposts": [{ "offsetFt": 0, "mp": "P1" }, { "offsetFt": 5280, "mp": "2" }],
                       "geometry": [[180, 90], [-180, -90]] }],
          "switches": [{ "node": "B", "facing": { "block": 1000 }, "normal": 1001, "reverse": 1002,
                         "clearanceFt": 9, "note": "c" }],
          "diamonds": [{ "a": { "block": 1000, "offsetFt": 1 }, "b": { "block": 1001, "offsetFt": 2 },
                         "clearanceFt": 9, "note": "d" }],
          "gradeSeparations": [{ "a": 1000, "b": 1002, "note": "e" }] }
        """;

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    public void Any_Unicode_encoding_reads_the_same_with_or_without_gzip(string name, bool withMark)
    {
        var encoding = Encoding.GetEncoding(name);
        byte[] bytes = [.. withMark ? encoding.GetPreamble() : [], .. encoding.GetBytes(Text.ReplaceLineEndings("\r\n"))];
        AssertIsCedar(Read(bytes));
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionMode.Compress))
        {
            gzip.Write(bytes);
        }

        AssertIsCedar(Read(packed.ToArray()));
        Assert.Contains("cannot be read", Assert.Single(Read(packed.ToArray()[..^8]).Faults).Detail);
    }

    [Theory]
    [InlineData("\"lengthFt\"", "\" LENGTHFT \"")]
    [InlineData("\"mp\": \"10\"", "\"mp\": 10.0")]
    [InlineData("\"mp\": \"12\"", "\"mp\": \"MP 0012.000\"")]
    [InlineData("\"mp\": \"23\"", "\"mp\": \"23x\"")]
    [InlineData("\"node\": \"WEST-SWITCH\"", "\"node\": \" west-switch \" /* the west end */")]
    [InlineData("\"qmb\": true", "\"qmb\": \"TRUE\"")]
    [InlineData("\"facing\": 1001", "\"facing\": {\"subdivision\": \"101\", \"block\": 1001}")]
    public void Spelling_does_not_change_the_track(string from, string to) => AssertIsCedar(Edit(from, to));

    [Theory]
    [InlineData("\"diamonds\"", "\"diamond\"", "unknown key \"diamond\"; did you mean \"diamonds\"?")]
    [InlineData("\"version\": 1", "\"version\": 1, \"Version\": 2", "the key \"version\" is given twice")]
    [InlineData("osc-track/1", "osc-track/2", "format: this version reads")]
    [InlineData("\"qmb\": false,", "", "blocks[7]: the key \"qmb\" is missing")]
    [InlineData("\"qmb\": false", "\"qmb\": 0", "blocks[7].qmb: expected true or false, found 0")]
    [InlineData("\"mp\": \"35\"", "\"mp\": \"35,5\"", "blocks[7].mileposts[1].mp: \"35,5\" is no milepost")]
    [InlineData("\"mp\": \"35\"", "\"mp\": \"35X\"", "35X has a prefix or suffix that its block lacks")]
    [InlineData("\"id\": 1007", "\"id\": 1007.5", "expected a whole number")]
    [InlineData("\"id\": 1007", "\"id\": 1007, \"geometry\": [[500000, 4649776]]", "are the coordinates projected")]
    [InlineData("\"clearanceFt\": 132", "\"clearanceFt\": -132", "-132 is outside the range")]
    [InlineData("\"name\": \"Cedar\"", "\"name\": \"\\ud800\"", "name: the text is not valid Unicode")]
    [InlineData("\"scac\":", "\"scac\"", "line 3: not valid JSON")]
    public void What_cannot_be_read_is_named_with_its_place(string from, string to, string expected) =>
        Assert.Contains(expected, Assert.Single(Edit(from, to).Faults).Detail);

    [Fact]
    public void Each_bad_entry_is_a_fault_of_its_own() => Assert.Equal(7, Edit("\"qmb\": true", "\"qmb\": \"yes\"").Faults.Count);

    [Fact]
    public void A_legacy_code_page_is_not_guessed() =>
        Assert.Contains("neither UTF-8 nor UTF-16",
            Assert.Single(Read(Encoding.Latin1.GetBytes(Text.Replace("Cedar", "Cèdre"))).Faults).Detail);

    [Fact]
    public void A_missing_or_empty_folder_is_unusable()
    {
        Assert.EndsWith("no such folder", Assert.Throws<InputException>(() => TrackFolder.Read(_folder.PathOf("none"))).Message);
        Assert.Contains("no track files", Assert.Throws<InputException>(() => TrackFolder.Read(_folder.Path)).Message);
    }

    [Fact]
    public void Other_peoples_text_cannot_act_on_a_terminal() =>
        Assert.Equal(@"Zoë\u001B[2J\u000A\u202E", TerminalText.Escape("Zoë\u001b[2J\n\u202e"));

    [Theory]
    [InlineData("Elm", "Oak", "")]
    [InlineData("\"P1\"", "\"Q1\"",
        "elm.json: format: blocks[0].mileposts[0].mp: Q1 has a prefix or suffix that its block lacks")]
    [InlineData("[180, 90]", "[180]", "elm.json: format: blocks[0].geometry[0]: expected longitude and latitude")]
    [InlineData("[180, 90]", "[181, 0]", "elm.json: format: blocks[0].geometry[0]: 181, 0 is not longitude, latitude in degrees")]
    [InlineData("[180, 90]", "[0, 91]", "elm.json: format: blocks[0].geometry[0]: 0, 91 is not longitude, latitude in degrees")]
    [InlineData("\"version\": 1,", "\"version\" 1,", "elm.json: format: line 2: not valid JSON")]
    public void Notes_are_allowed_anywhere_and_a_fault_names_its_place_once(string old, string replacement, string fault)
    {
        var faults = new List<TrackFault>();
        TrackFileReader.Read(Encoding.UTF8.GetBytes(Elm.Replace(old, replacement)), "elm.json", faults);
        Assert.Equal(fault == "" ? 0 : 1, faults.Count);
        Assert.StartsWith(fault, string.Concat(faults));
    }

    [Fact]
    public void A_folder_is_read_in_order_of_name_without_other_files()
    {
        using var folder = new TempFolder();
        string file = folder.Write("b.json", Elm);
        folder.Write("a.json.gz", Elm.Replace("Elm", "Ash"));
        folder.Write("._b.json", "metadata");
        folder.Write("README.md", "words");

        var read = TrackFolder.Read(folder.Path);
        Assert.Empty(read.Faults);
        Assert.Equal(["Ash", "Elm"], read.Subdivisions.Select(subdivision => subdivision.Name));
        Assert.EndsWith(
            "name the folder of track files, not a file", Assert.Throws<InputException>(() => TrackFolder.Read(file)).Message);
    }

    [Fact]
    public void A_file_that_cannot_be_read_does_not_hide_the_others()
    {
        string bad = _folder.Write("a.json", [0xC3, 0x28]);
        _folder.Write("b.json", Elm);
        var read = TrackFolder.Read(_folder.Path);
        Assert.Equal("Elm", Assert.Single(read.Subdivisions).Name);
        Assert.Equal([new(bad, "", "format", "the text is neither UTF-8 nor UTF-16; save it as UTF-8")], read.Faults);
    }

    [Fact]
    public void Names_that_are_matched_are_read_in_capitals()
    {
        string text = Elm.Replace("\"XR\"", "\"xr\"").Replace("\"prefix\": \"P\"", "\"prefix\": \"p\", \"suffix\": \"s\"");
        SubdivisionData read = TrackFileReader.Read(Encoding.UTF8.GetBytes(text), "elm.json", [])!;
        Assert.Equal(("XR", "P", "S"), (read.Scac, read.Blocks[0].Prefix, read.Blocks[0].Suffix));
    }

    private static void AssertIsCedar(TrackFolder folder)
    {
        Assert.Empty(folder.Faults);
        Assert.Equal(Cedar.Data, Assert.Single(folder.Subdivisions) with { File = Cedar.Data.File });
    }

    private TrackFolder Edit(string from, string to)
    {
        Assert.Contains(from, Text);
        return Read(Encoding.UTF8.GetBytes(Text.Replace(from, to)));
    }

    private TrackFolder Read(byte[] bytes)
    {
        _folder.Write("CEDAR.JSON", bytes);
        return TrackFolder.Read(_folder.Path);
    }
}
