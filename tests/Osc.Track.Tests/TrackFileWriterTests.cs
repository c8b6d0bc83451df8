using System.Text;

namespace Osc.Track.Tests;

[Requirement("OSC-77")]
public class TrackFileWriterTests
{
    [Fact]
    public void What_is_written_reads_back_the_same()
    {
        SubdivisionData data = Cedar.Data.With(
            1001, block => block with { Prefix = "A", Geometry = [new(-104.1234567, 41.5), new(-104, 41.25)] }) with
        {
            Name = "\"Cedar\" <b>",
            Switches = [Cedar.Data.Switches[0] with { Reverse = new(202, 2001), Clearance = Length.FromFeet(12.345m) }],
            GradeSeparations = [new(new(101, 1001), new(202, 2001))],
        };
        Assert.Equal(data, TrackFileReader.Read(TrackFileWriter.ToUtf8(data), data.File, []));
    }

    [Fact]
    public void A_written_file_is_indented_and_says_nothing_needless()
    {
        SubdivisionData data = new(
            "XR", 7, "Elm", 3, [Cedar.Block(1000, "MAIN", "A", "B", 1)],
            [new("B", new(7, 1000), new(7, 1001), new(8, 1002), Length.FromFeet(9.5m))], []);
        Assert.Equal(
            """
            {
              "format": "osc-track/1",
              "scac": "XR",
              "subdivision": 7,
              "name": "Elm",
              "version": 3,
              "blocks": [
                {
                  "id": 1000,
                  "track": "MAIN",
                  "lowNode": "A",
                  "highNode": "B",
                  "lengthFt": 5280,
                  "qmb": true,
                  "mileposts": [{"offsetFt": 0, "mp": "1"}, {"offsetFt": 5280, "mp": "2"}]
                }
              ],
              "switches": [
                {
                  "node": "B",
                  "facing": 1000,
                  "normal": 1001,
                  "reverse": {"subdivision": 8, "block": 1002},
                  "clearanceFt": 9.5
                }
              ],
              "diamonds": []
            }

            """.ReplaceLineEndings("\n"),
            Encoding.UTF8.GetString(TrackFileWriter.ToUtf8(data)));
    }
}
