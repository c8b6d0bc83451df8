namespace Osc.Track;

/// <summary>Follows the track as a train can, outwards from a point, nearest blocks first, up to a distance.</summary>
public static class TrackWalk
{
    /// <summary>All track that a train at this point can reach within the distance, going either way.</summary>
    public static Extent Around(TrackPoint point, Length distance) => Reach(BothWays(point), distance);

    /// <summary>All track that a train at this offset can reach within the distance, going this way.</summary>
    public static Extent Ahead(Heading heading, Offset from, Length distance) => distance < from.DistanceTo(heading.Exit)
        ? Extent.Of([new Travel(heading.Block, from, heading.Advance(from, distance))])
        : Reach([new Step(heading, from, Length.Zero, null)], distance);

    /// <summary>
    /// The shortest path between two points, in travel order, or null where there is none within the distance. It is empty
    /// where they are one point.
    /// </summary>
    /// <param name="mayUse">Says which blocks the path may pass through.</param>
    public static ValueList<Travel>? ShortestPath(TrackPoint from, TrackPoint to, Length within, Func<Block, bool> mayUse)
    {
        // Most trains stand within one block, where no way round could be shorter unless the block is most of a loop.
        if (from.Block == to.Block && from.Offset.DistanceTo(to.Offset) is var direct && direct <= within
            && direct <= from.Block.Data.Length - direct)
        {
            return direct == Length.Zero ? [] : [new Travel(from.Block, from.Offset, to.Offset)];
        }

        ValueList<TrackPoint> targets = to.Aliases();
        (Step Step, Offset End, Length Distance)? best = null;
        foreach (Step step in Steps(from.Aliases().SelectMany(BothWays), within, mayUse))
        {
            if (step.Distance >= best?.Distance)
            {
                break;
            }

            foreach (TrackPoint target in targets.Where(step.Passes))
            {
                Length distance = step.Distance + step.From.DistanceTo(target.Offset);
                best = distance > within || distance >= best?.Distance ? best : (step, target.Offset, distance);
            }
        }

        return best is { } found ? found.Step.PathTo(found.End) : null;
    }

    /// <summary>Every whole block on any path between two points that is no longer than the distance.</summary>
    public static Extent BlocksBetween(TrackPoint a, TrackPoint b, Length within)
    {
        Dictionary<Heading, Length> fromB = Entered(b).ToDictionary(step => step.Heading, step => step.Distance);
        return Extent.Of(Entered(a)
            .Where(step => fromB.TryGetValue(step.Heading.Reverse(), out Length rest) && step.AtExit + rest <= within)
            .Select(step => new Stretch(step.Heading.Block, Offset.Zero, step.Heading.Block.End)));

        IEnumerable<Step> Entered(TrackPoint point) =>
            Steps(point.Aliases().SelectMany(BothWays), within, _ => true).Where(step => step.From == step.Heading.Entry);
    }

    private static Step[] BothWays(TrackPoint point) =>
    [
        new(new Heading(point.Block, Direction.Up), point.Offset, Length.Zero, null),
        new(new Heading(point.Block, Direction.Down), point.Offset, Length.Zero, null),
    ];

    private static Extent Reach(IEnumerable<Step> starts, Length distance) =>
        Extent.Of(Steps(starts, distance, _ => true).Select(step => step.UpTo(distance).Stretch));

    // Each block is entered at most once each way, which bounds the walk whatever loops the track has.
    private static IEnumerable<Step> Steps(IEnumerable<Step> starts, Length within, Func<Block, bool> mayUse)
    {
        var entered = new HashSet<Heading>();
        var queue = new PriorityQueue<Step, Length>(starts.Select(step => (step, step.Distance)));
        while (queue.TryDequeue(out Step? step, out _))
        {
            if (step.From == step.Heading.Entry && !entered.Add(step.Heading))
            {
                continue;
            }

            yield return step;
            foreach (Heading next in step.Heading.Onward)
            {
                if (step.AtExit <= within && mayUse(next.Block))
                {
                    queue.Enqueue(new Step(next, next.Entry, step.AtExit, step), step.AtExit);
                }
            }
        }
    }

    /// <summary>The run from an offset to the end of its block, reached after <paramref name="Distance"/>.</summary>
    private sealed record Step(Heading Heading, Offset From, Length Distance, Step? Before)
    {
        public Length AtExit => Distance + From.DistanceTo(Heading.Exit);

        public Travel UpTo(Length distance) =>
            new(Heading.Block, From, Heading.Advance(From, Length.Min(AtExit, distance) - Distance));

        public bool Passes(TrackPoint point) =>
            point.Block == Heading.Block && (Heading.Direction == Direction.Up ? point.Offset >= From : point.Offset <= From);

        public ValueList<Travel> PathTo(Offset end)
        {
            var path = new Stack<Travel>([new Travel(Heading.Block, From, end)]);
            for (Step? step = Before; step is not null; step = step.Before)
            {
                path.Push(new Travel(step.Heading.Block, step.From, step.Heading.Exit));
            }

            return [.. path.Where(travel => travel.From != travel.To)];
        }
    }
}
