namespace Osc.Checker;

/// <summary>Compares the BOS's block and offset with the checker's own.</summary>
[Requirement("OSC-79")]
internal static class ConversionFindings
{
    private static readonly Length Tolerance = Length.FromFeet(1);

    public static void RequireConversions(this Case c, ValueList<Segment> segments, ValueList<Conversion> conversions)
    {
        SelfCheck.That(segments.Count == conversions.Count, "a decoded message lacks a conversion for each segment");
        for (int i = 0; i < segments.Count; i++)
        {
            Compare(c, i, "from", segments[i].Start(), conversions[i].FromBlock, conversions[i].FromOffset);
            Compare(c, i, "to", segments[i].End(), conversions[i].ToBlock, conversions[i].ToOffset);
        }
    }

    private static void Compare(Case c, int segment, string end, Location location, uint block, Offset offset)
    {
        if (c.Track.Locate(location) is { } exact && !IsRight(exact, block, offset))
        {
            c.Fail(ReasonCode.Conversion, $"segments[{segment}].{end}",
                $"{c.Track.Describe(location)} is {exact}, but the BOS has block {block} at {offset}");
        }
    }

    // At a block boundary either block of that track may be named, but not a block of another track at the same switch.
    private static bool IsRight(TrackPoint exact, uint block, Offset offset) => exact.Aliases().Exists(point =>
        point.Block.Data.Id == block
        && point.Block.Subdivision.Number == exact.Block.Subdivision.Number
        && point.Block.Data.Track.Equals(exact.Block.Data.Track, StringComparison.OrdinalIgnoreCase)
        && point.Offset.DistanceTo(offset) <= Tolerance);
}
