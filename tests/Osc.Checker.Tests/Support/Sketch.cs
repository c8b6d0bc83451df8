namespace Osc.Checker.Tests;

/// <summary>Short ways to write small railroads of a test's own, and limits on them.</summary>
internal static class Sketch
{
    /// <summary>Reads "Main 1 2, 2:Yard 7 8". The subdivision is 1 unless "2:" stands first.</summary>
    public static ValueList<Segment> Limits(string text) =>
    [
        .. text.Split(", ").Select(segment => segment.Split(' ', ':')).Select(words =>
            new Segment(words[0] == "2" ? 2 : 1, words[^3], Milepost.Parse(words[^2]), Milepost.Parse(words[^1]))),
    ];

    public static SubdivisionData Subdivision(
        int number,
        ValueList<BlockData> blocks,
        ValueList<SwitchData> switches = default,
        ValueList<DiamondData> diamonds = default) =>
        new("TEST", number, "Test", 1, blocks, switches, diamonds);

    public static BlockData Block(int id, string track, string lowNode, string highNode, decimal feet, string from, string to)
    {
        Milepost low = Milepost.Parse(from);
        ValueList<MilepostMark> marks = [new(Offset.Zero, low.Units), new(Offset.FromFeet(feet), Milepost.Parse(to).Units)];
        return new(id, track, lowNode, highNode, Length.FromFeet(feet), true, low.Prefix, low.Suffix, marks, []);
    }

    public static SwitchData Switch(string node, int facing, int normal, int reverse, decimal clearance) =>
        new(node, new(1, facing), new(1, normal), new(1, reverse), Length.FromFeet(clearance));
}
