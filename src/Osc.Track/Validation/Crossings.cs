namespace Osc.Track;

/// <summary>Checks that diamonds and grade separations lie on the track.</summary>
[Requirement("OSC-77")]
internal static class Crossings
{
    public static void Check(ValueList<SubdivisionData> subdivisions, Dictionary<BlockRef, Block> blocks, TrackFaults faults)
    {
        foreach (SubdivisionData subdivision in subdivisions)
        {
            foreach ((int i, DiamondData diamond) in subdivision.Diamonds.Index())
            {
                foreach (string detail in WhatIsWrong(diamond, blocks))
                {
                    faults.Add(subdivision, $"diamonds[{i}]", "diamond", detail);
                }
            }

            foreach ((int i, GradeSeparation separation) in subdivision.GradeSeparations.Index())
            {
                foreach (BlockRef block in new[] { separation.A, separation.B }.Where(block => !blocks.ContainsKey(block)))
                {
                    faults.Add(subdivision, $"gradeSeparations[{i}]", "grade-separation", $"there is no {block}");
                }
            }
        }
    }

    private static IEnumerable<string> WhatIsWrong(DiamondData diamond, Dictionary<BlockRef, Block> blocks)
    {
        foreach (DiamondPlace place in new[] { diamond.A, diamond.B })
        {
            if (!blocks.TryGetValue(place.Block, out Block? block))
            {
                yield return $"there is no {place.Block}";
            }
            else if (place.Offset > block.End || !BlockChecks.IsStatable(place.Offset - Offset.Zero))
            {
                yield return $"{place.Offset} is not a place in {block}, which is {block.Data.Length} long";
            }
        }

        if (diamond.A == diamond.B)
        {
            yield return "both places are the same";
        }

        if (diamond.Clearance == Length.Zero || !BlockChecks.IsStatable(diamond.Clearance))
        {
            yield return "the clearance must be above 0 ft, with at most three decimals";
        }
    }
}
