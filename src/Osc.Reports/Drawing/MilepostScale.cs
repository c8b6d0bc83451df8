namespace Osc.Reports;

/// <summary>Chooses the mileposts that label an axis.</summary>
internal static class MilepostScale
{
    private static readonly uint[] Steps = [1_000_000, 500_000, 100_000, 50_000, 10_000, 5_000, 1_000];

    /// <summary>The roundest mileposts that leave <paramref name="room"/> between labels, on the longest track first.</summary>
    /// <param name="place">Turns feet along the subdivision into a place on the axis.</param>
    public static List<(double At, Milepost Milepost)> Marks(TrackLayout layout, Func<double, double> place, double room)
    {
        var marks = new List<(double At, Milepost Milepost)>();
        var covered = new List<Reach>();
        foreach (Block[] run in layout.Chainage.Runs)
        {
            double perUnit = run.Sum(block => Math.Abs(place(layout.Chainage[block].High) - place(layout.Chainage[block].Low)))
                / run.Sum(block => (double)block.Data.Mileposts[^1].Units - block.Data.Mileposts[0].Units);
            foreach (TrackPoint point in Steps.Where(step => step * perUnit >= room)
                .SelectMany(step => run.SelectMany(block => Every(step, block))))
            {
                double feet = layout.Chainage.At(point);
                double at = place(feet);
                if (!covered.Exists(reach => reach.Left <= feet && feet <= reach.Right)
                    && !marks.Exists(mark => Math.Abs(mark.At - at) < room))
                {
                    marks.Add((at, point.ToLocation().Milepost));
                }
            }

            covered.Add(layout.Chainage[run]);
        }

        return marks;
    }

    private static IEnumerable<TrackPoint> Every(uint step, Block block)
    {
        for (long units =
            (block.Data.Mileposts[0].Units + step - 1L) / step * step; units <= block.Data.Mileposts[^1].Units; units += step)
        {
            yield return new TrackPoint(block, block.OffsetAt((uint)units));
        }
    }
}
