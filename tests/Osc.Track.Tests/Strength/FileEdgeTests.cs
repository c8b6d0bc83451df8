using System.Text;
using Osc.Files;

namespace Osc.Track.Tests.Strength;

[Requirement("OSC-77")]
public class FileEdgeTests
{
    private const string Text = """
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
        TrackFileReader.Read(Encoding.UTF8.GetBytes(Text.Replace(old, replacement)), "elm.json", faults);
        Assert.Equal(fault == "" ? 0 : 1, faults.Count);
        Assert.StartsWith(fault, string.Concat(faults));
    }

    [Fact]
    public void A_written_file_is_indented_and_says_nothing_needless()
    {
        string written = Encoding.UTF8.GetString(TrackFileWriter.ToUtf8(Cedar.Data));
        Assert.Contains("\n      \"facing\": 1001,\n", written);
        Assert.DoesNotContain("\"\"", written);
    }

    [Fact]
    public void A_folder_is_read_in_order_of_name_without_other_files()
    {
        using var folder = new TempFolder();
        string file = folder.Write("b.json", Text);
        folder.Write("a.json.gz", Text.Replace("Elm", "Ash"));
        folder.Write("._b.json", "metadata");
        folder.Write("README.md", "words");

        var read = TrackFolder.Read(folder.Path);
        Assert.Empty(read.Faults);
        Assert.Equal(["Ash", "Elm"], read.Subdivisions.Select(subdivision => subdivision.Name));
        Assert.EndsWith(
            "name the folder of track files, not a file", Assert.Throws<InputException>(() => TrackFolder.Read(file)).Message);
    }
}
