using System.IO.Compression;
using System.Text;
using Osc.Files;

namespace Osc.Track.Tests;

[Requirement("OSC-77")]
public sealed class TrackFileTests : IDisposable
{
    private static readonly string Text = File.ReadAllText(Path.Combine(Repository.AcceptanceTrack, "cedar.json"));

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
    public void What_is_written_reads_back_the_same()
    {
        SubdivisionData data = Cedar.Data.With(1001, block => block with { Prefix = "A", Geometry = [new(-104.1234567, 41.5), new(-104, 41.25)] }) with
        {
            Name = "\"Cedar\" <b>",
            Switches = [Cedar.Data.Switches[0] with { Reverse = new(202, 2001), Clearance = Length.FromFeet(12.345m) }],
            GradeSeparations = [new(new(101, 1001), new(202, 2001))],
        };
        Assert.Equal(data, TrackFileReader.Read(TrackFileWriter.ToUtf8(data), data.File, []));
    }

    [Fact]
    [Requirement("OSC-92", "track-crc")]
    public void The_track_CRC_follows_the_track_and_not_the_files_order_name_or_geometry()
    {
        SubdivisionData data = Cedar.Data;
        SubdivisionData same = data.With(1001, block => block with { Geometry = [new(1, 2)] });
        Assert.Equal(Cedar.Track.CrcOf(data), TrackCrc.Of(same with { Name = "Other", Blocks = [.. same.Blocks.Reverse()] }));
        SubdivisionData[] others =
        [
            data, data with { Version = 2 }, data with { Diamonds = [] }, data.With(1007, block => block with { Qmb = true }),
            data.With(1004, block => block with { Mileposts = block.Mileposts.RemoveAll(mark => mark.Units == 210_000) }),
            data with { Switches = [data.Switches[0] with { Clearance = Length.FromFeet(263) }, data.Switches[1]] },
        ];
        Assert.Distinct(others.Select(TrackCrc.Of));
    }

    [Fact]
    public void Other_peoples_text_cannot_act_on_a_terminal() =>
        Assert.Equal(@"Zoë\u001B[2J\u000A\u202E", TerminalText.Escape("Zoë\u001b[2J\n\u202e"));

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
