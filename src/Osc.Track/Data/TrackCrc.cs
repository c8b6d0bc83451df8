using System.IO.Hashing;
using System.Text;

namespace Osc.Track;

/// <summary>The CRC-32 of what a subdivision says about the track, whatever the order and layout of its file.</summary>
public static class TrackCrc
{
    [Requirement("OSC-92", "track-crc")]
    public static uint Of(SubdivisionData subdivision)
    {
        IEnumerable<string> entries = subdivision.Blocks.Select(Line)
            .Concat(subdivision.Switches.Select(Line))
            .Concat(subdivision.Diamonds.Select(Line));
        var crc = new Crc32();
        foreach (string line in entries.Order(StringComparer.Ordinal)
            .Prepend($"{subdivision.Scac} {subdivision.Number} {subdivision.Version}"))
        {
            crc.Append(Encoding.UTF8.GetBytes(line + "\n"));
        }

        return crc.GetCurrentHashAsUInt32();
    }

    private static string Line(BlockData block) =>
        $"B {block.Id} {block.Track.ToUpperInvariant()} {block.LowNode} {block.HighNode} {block.Length.MicroFeet} {(block.Qmb ? 1 : 0)}"
        + string.Concat(
            block.Mileposts.Select(mark => $" {mark.Offset.MicroFeet}={new Milepost(block.Prefix, mark.Units, block.Suffix)}"));

    private static string Line(SwitchData item) =>
        $"S {item.Node} {Name(item.Facing)} {Name(item.Normal)} {Name(item.Reverse)} {item.Clearance.MicroFeet}";

    private static string Line(DiamondData item) =>
        $"D {Name(item.A.Block)} {item.A.Offset.MicroFeet} {Name(item.B.Block)} {item.B.Offset.MicroFeet} {item.Clearance.MicroFeet}";

    private static string Name(BlockRef block) => $"{block.Subdivision}/{block.Block}";
}
