using NetTopologySuite.Geometries;
using NetTopologySuite.Index.Quadtree;
using Box = NetTopologySuite.Geometries.Envelope;

namespace Osc.Bench;

/// <summary>
/// Each step moves one train's limits: remove the old, find what the new ones meet, add them. Both sides get their shapes ready
/// made. NetTopologySuite uses its quadtree, the index that takes updates, and an exact test on lines with a point every mile.
/// </summary>
internal static class ConflictMeasure
{
    private const int StepsInARound = 100_000;

    public static void Run(int trains)
    {
        var railroad = new Railroad(trains);
        Segment[] held = [.. Enumerable.Range(0, trains).Select(train => Railroad.Limits(train, 0))];

        // Every tenth step reaches into the next train's limits, so that both answers occur. It is not kept.
        var random = new Random(1);
        (int Train, Segment Limits)[] steps = [.. Enumerable.Range(0, StepsInARound).Select(i =>
        {
            int train = random.Next(trains);
            Segment limits = Railroad.Limits(train, (uint)random.Next(1000));
            return (train,
                i % 10 == 0 ? limits with { To = new Milepost(limits.To.Units + (6 * Milepost.UnitsPerMile)) } : limits);
        })];

        (Func<int> channels, Func<int> quadtree) = (Channels(railroad.Track, held, steps), Quadtree(held, steps));
        int conflicts = channels();
        Figures.Require(conflicts > 0 && conflicts == quadtree(), "the two sides found different conflicts");
        (double ours, double theirs) =
            Figures.SideBySide(5, () => Figures.Seconds(() => channels()), () => Figures.Seconds(() => quadtree()));
        Console.WriteLine($"conflicts: both channels {ours * 1e6 / StepsInARound:0.0} µs a step; "
            + $"NetTopologySuite {theirs * 1e6 / StepsInARound:0.0} µs; ratio {theirs / ours:0.00}");
    }

    private static Func<int> Channels(TrackDatabase track, Segment[] held, (int Train, Segment Limits)[] steps)
    {
        Claim ClaimOf(int train, Segment limits) => new(train, null, null, track.FindExtent([limits], [])!, [limits]);
        var finder = new ConflictFinder(track);
        long[] keys = [.. held.Select((limits, train) => finder.Add(ClaimOf(train, limits)))];
        Claim[] claims = [.. steps.Select(step => ClaimOf(step.Train, step.Limits))];
        return () => claims.Count(claim =>
        {
            bool conflicts = finder.Find(claim.Extent, claim.Segments).Exists(other => other.Train != claim.Train);
            if (!conflicts)
            {
                finder.Remove(keys[claim.Train]);
                keys[claim.Train] = finder.Add(claim);
            }

            return conflicts;
        });
    }

    private static Func<int> Quadtree(Segment[] held, (int Train, Segment Limits)[] steps)
    {
        var index = new Quadtree<Shape>();
        Shape[] current = [.. held.Select((limits, train) => new Shape(train, limits))];
        Array.ForEach(current, shape => index.Insert(shape.Bounds, shape));
        Shape[] shapes = [.. steps.Select(step => new Shape(step.Train, step.Limits))];
        return () => shapes.Count(shape =>
        {
            bool conflicts =
                index.Query(shape.Bounds).Any(other => other.Train != shape.Train && other.Line.Intersects(shape.Line));
            if (!conflicts)
            {
                Figures.Require(index.Remove(current[shape.Train].Bounds, current[shape.Train]), "the quadtree lost a shape");
                index.Insert(shape.Bounds, current[shape.Train] = shape);
            }

            return conflicts;
        });
    }

    /// <summary>On a plane in miles, where the subdivisions lie in rows of ten, 20 miles apart, each climbing gently.</summary>
    private sealed class Shape(int train, Segment limits)
    {
        public int Train => train;

        public LineString Line { get; } = new([.. Miles(limits).Select(
            mile => new Coordinate(
                (limits.Subdivision % 10 * 210) + mile, (limits.Subdivision / 10 * 20) + Math.Floor(mile / 50)))]);

        public Box Bounds => Line.EnvelopeInternal;

        private static IEnumerable<double> Miles(Segment limits)
        {
            (double from, double to) = (limits.From.Units / 1e4, limits.To.Units / 1e4);
            return Enumerable.Range((int)from + 1, (int)to - (int)from).Select(mile => (double)mile).Prepend(from).Append(to)
                .Distinct();
        }
    }
}
