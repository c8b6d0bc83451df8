namespace Osc.Reports;

/// <summary>Where the two ends of a block lie along its subdivision, in feet. The low end may be on the right.</summary>
internal readonly record struct Reach(double Low, double High)
{
    public double Left => Math.Min(Low, High);

    public double Right => Math.Max(Low, High);
}

/// <summary>
/// Lays one subdivision out along a line. Mileposts cannot do that, because they jump, repeat and turn; so the longest
/// track is measured off, and the rest hung from it.
/// </summary>
internal sealed class Chainage
{
    private const double FeetPerUnit = 5280.0 / Milepost.UnitsPerMile;
    private const double GapFeet = 2640;

    private readonly Dictionary<string, double> _nodes = [];
    private readonly Dictionary<Block, Reach> _reaches = [];
    private readonly List<Block[]> _runs = [];

    public Chainage(IEnumerable<Block> blocks)
    {
        IEnumerable<Block> longestTrackFirst = blocks.GroupBy(block => block.Data.Track, StringComparer.OrdinalIgnoreCase)
            .OrderByDescending(track => track.Sum(Feet))
            .SelectMany(track => track);
        foreach (Block start in longestTrackFirst.Where(block => !_reaches.ContainsKey(block)))
        {
            _nodes.TryAdd(start.Data.LowNode, StartOf(start));
            Spread(new Heading(start, Direction.Up));
        }
    }

    /// <summary>Unbroken runs of one named track. Each comes after the run that it branches from.</summary>
    public IReadOnlyList<Block[]> Runs => _runs;

    public Reach this[Block block] => _reaches[block];

    public Reach this[Block[] run] => new(run.Min(block => this[block].Left), run.Max(block => this[block].Right));

    public double At(TrackPoint point)
    {
        Reach reach = _reaches[point.Block];
        return reach.Low + ((reach.High - reach.Low) * point.Offset.MicroFeet / point.Block.End.MicroFeet);
    }

    private static double Feet(Block block) => (double)block.Data.Length.Feet;

    // Track that joins nothing yet laid stands by its mileposts if it can, and else beyond the rest.
    private double StartOf(Block block)
    {
        double UnitsFrom(Block other) => (double)block.Data.Mileposts[0].Units - other.Data.Mileposts[0].Units;
        Block? nearest = _reaches.Keys
            .Where(other => (other.Data.Prefix, other.Data.Suffix) == (block.Data.Prefix, block.Data.Suffix))
            .MinBy(other => Math.Abs(UnitsFrom(other)));
        return nearest is not null ? _reaches[nearest].Low + (UnitsFrom(nearest) * FeetPerUnit)
            : _nodes.Count == 0 ? 0
            : _nodes.Values.Max() + GapFeet;
    }

    // Each step is a way into a block from a node that has its place, and the side of the page that it leads to.
    private void Spread(Heading first)
    {
        var branches = new Queue<(Heading Way, int Side)>([(first, 1)]);
        while (branches.TryDequeue(out (Heading Way, int Side) branch))
        {
            var run = new List<Block>();
            var ahead = new Stack<(Heading Way, int Side)>([branch]);
            while (ahead.TryPop(out (Heading Way, int Side) step))
            {
                if (!Place(step.Way, step.Side))
                {
                    continue;
                }

                Block block = step.Way.Block;
                run.Add(block);
                var next = step.Way.Reverse().Onward.Select(way => (way, -step.Side))
                    .Concat(step.Way.Onward.Select(way => (way, step.Side)));
                foreach ((Heading way, int side) in next.Where(
                    next => next.way.Block.Subdivision.Number == block.Subdivision.Number))
                {
                    bool sameTrack = way.Block.Data.Track.Equals(block.Data.Track, StringComparison.OrdinalIgnoreCase);
                    (sameTrack ? (Action<(Heading, int)>)ahead.Push : branches.Enqueue)((way, side));
                }
            }

            if (run.Count > 0)
            {
                _runs.Add([.. run]);
            }
        }
    }

    private bool Place(Heading way, int side)
    {
        BlockData data = way.Block.Data;
        (string entry, string exit) = way.Direction == Direction.Up
            ? (data.LowNode, data.HighNode)
            : (data.HighNode, data.LowNode);
        _nodes.TryAdd(exit, _nodes[entry] + (side * Feet(way.Block)));
        return _reaches.TryAdd(way.Block, new Reach(_nodes[data.LowNode], _nodes[data.HighNode]));
    }
}
