namespace Osc.Track;

/// <summary>Works out, for each switch and diamond, the two pieces of track that trains cannot use at once.</summary>
[Requirement("DR-11")]
internal static class FoulingZones
{
    public static void Mark(ValueList<SubdivisionData> subdivisions, Dictionary<BlockRef, Block> blocks)
    {
        foreach (SwitchData item in subdivisions.SelectMany(subdivision => subdivision.Switches))
        {
            Mark(Leg(blocks[item.Normal], item), Leg(blocks[item.Reverse], item), $"switch {item.Node}");
        }

        foreach (DiamondData item in subdivisions.SelectMany(subdivision => subdivision.Diamonds))
        {
            Extent Side(DiamondPlace place) =>
                TrackWalk.Around(new TrackPoint(blocks[place.Block], place.Offset), item.Clearance);
            Mark(Side(item.A), Side(item.B), "the diamond");
        }
    }

    private static Extent Leg(Block leg, SwitchData item)
    {
        var away = new Heading(leg, leg.Data.LowNode == item.Node ? Direction.Up : Direction.Down);
        return TrackWalk.Ahead(away, away.Entry, item.Clearance);
    }

    private static void Mark(Extent a, Extent b, string place)
    {
        foreach ((Extent side, Extent across) in new[] { (a, b), (b, a) })
        {
            foreach (Stretch stretch in side.Stretches)
            {
                stretch.Block.Foulings = stretch.Block.Foulings.Add(new Fouling(stretch, across, place));
            }
        }
    }
}
