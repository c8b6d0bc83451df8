using System.Globalization;
using System.Runtime.CompilerServices;

namespace Osc.Reports;

internal readonly record struct Dot(double X, double Y)
{
    public static string Path(IEnumerable<Dot> dots) => "M" + string.Join("L", dots);

    public override string ToString() => string.Create(CultureInfo.InvariantCulture, $"{X:0.#} {Y:0.#}");
}

/// <summary>One subdivision as a dispatcher's panel has it: a lane for each track, and short pieces widened to be seen.</summary>
internal sealed class TrackLayout
{
    public const double PageWidth = 1160;
    public const double Margin = 36;

    private const double LaneHeight = 50;
    private const double Ramp = 18;
    private const double LeastGap = 14;

    private static readonly ConditionalWeakTable<TrackDatabase, Dictionary<int, TrackLayout>> Cache = [];

    private readonly Dictionary<Block, int> _lanes = [];
    private readonly Dictionary<string, int> _nodeLanes = [];
    private readonly double[] _feet;
    private readonly double[] _pixels;
    private readonly int _topLane;

    private TrackLayout(SubdivisionData subdivision, Block[] blocks, IEnumerable<TrackPoint> diamonds)
    {
        (Subdivision, Blocks, Chainage) = (subdivision, blocks, new Chainage(blocks));
        _feet = [.. blocks.SelectMany(block => new[] { Chainage[block].Low, Chainage[block].High }).Distinct().Order()];
        _pixels = Widen(_feet);
        AssignLanes();
        _topLane = _lanes.Values.Min();
        Height = ((_lanes.Values.Max() - _topLane) * LaneHeight) + 104;
        Mileposts = MilepostScale.Marks(this, X, room: 40);
        Diamonds = [.. diamonds.Select(At)];
    }

    public SubdivisionData Subdivision { get; }

    public IReadOnlyList<Block> Blocks { get; }

    public Chainage Chainage { get; }

    public IReadOnlyList<(double At, Milepost Milepost)> Mileposts { get; }

    public IReadOnlyList<Dot> Diamonds { get; }

    public Reach Reach => new(_feet[0], _feet[^1]);

    public double Width => _pixels[^1] + Margin;

    public double Height { get; }

    public string Title => $"{Subdivision.Name} ({Subdivision.Number})";

    /// <summary>By subdivision number, in order.</summary>
    public static IReadOnlyDictionary<int, TrackLayout> Of(TrackDatabase track) => Cache.GetValue(track, static track =>
    {
        ILookup<int, TrackPoint> diamonds = track.Subdivisions.SelectMany(subdivision => subdivision.Diamonds)
            .SelectMany(diamond => new[] { diamond.A, diamond.B })
            .ToLookup(place => place.Block.Subdivision, place => new TrackPoint(track.FindBlock(place.Block)!, place.Offset));
        return track.Blocks.GroupBy(block => block.Subdivision.Number)
            .ToDictionary(blocks => blocks.Key, blocks => new TrackLayout(blocks.First().Subdivision, [.. blocks], diamonds[blocks.Key]));
    });

    public bool Holds(Block block) => _lanes.ContainsKey(block);

    public Dot At(TrackPoint point)
    {
        double x = X(Chainage.At(point));
        Dot[] line = Line(point.Block);
        int i = Math.Clamp(Array.FindLastIndex(line, dot => dot.X <= x), 0, line.Length - 2);
        double width = line[i + 1].X - line[i].X;
        return new Dot(x, width <= 0 ? line[i].Y : line[i].Y + ((line[i + 1].Y - line[i].Y) * (x - line[i].X) / width));
    }

    /// <summary>The line of part of a block, from left to right.</summary>
    public Dot[] Line(Stretch stretch)
    {
        (Dot a, Dot b) = (At(new TrackPoint(stretch.Block, stretch.Low)), At(new TrackPoint(stretch.Block, stretch.High)));
        (a, b) = a.X <= b.X ? (a, b) : (b, a);
        return [a, .. Line(stretch.Block).Where(dot => dot.X > a.X && dot.X < b.X), b];
    }

    public Dot[] Line(Block block)
    {
        Reach reach = Chainage[block];
        Dot low = new(X(reach.Low), Y(_nodeLanes[block.Data.LowNode]));
        Dot high = new(X(reach.High), Y(_nodeLanes[block.Data.HighNode]));
        (Dot left, Dot right) = low.X <= high.X ? (low, high) : (high, low);
        double y = Y(_lanes[block]);
        double ramp = Math.Min(Ramp, (right.X - left.X) / 2);
        return
        [
            left,
            .. left.Y == y ? [] : new[] { new Dot(left.X + ramp, y) },
            .. right.Y == y ? [] : new[] { new Dot(right.X - ramp, y) },
            right,
        ];
    }

    public double X(double feet)
    {
        int found = Array.BinarySearch(_feet, feet);
        if (found >= 0 || _feet.Length == 1)
        {
            return _pixels[Math.Max(found, 0)];
        }

        int i = Math.Clamp(~found - 1, 0, _feet.Length - 2);
        return _pixels[i] + ((_pixels[i + 1] - _pixels[i]) * (feet - _feet[i]) / (_feet[i + 1] - _feet[i]));
    }

    // The room left after each gap's least share goes by a power of its length, which favours the short ones.
    private static double[] Widen(double[] feet)
    {
        double[] weights = [.. feet.Zip(feet.Skip(1), (a, b) => Math.Pow(b - a, 0.7))];
        double spare = Math.Max(PageWidth - (2 * Margin) - (LeastGap * weights.Length), LeastGap * weights.Length) / weights.Sum();
        double x = Margin;
        return [x, .. weights.Select(weight => x += LeastGap + (weight * spare))];
    }

    private double Y(int lane) => 42 + ((lane - _topLane) * LaneHeight);

    private void AssignLanes()
    {
        var taken = new Dictionary<int, List<Reach>>();
        foreach (Block[] run in Chainage.Runs)
        {
            var reach = new Reach(run.Min(block => Chainage[block].Left), run.Max(block => Chainage[block].Right));
            string[] nodes = [.. run.SelectMany(block => new[] { block.Data.LowNode, block.Data.HighNode }).Distinct()];
            int[] joined = [.. nodes.Where(_nodeLanes.ContainsKey).Select(node => _nodeLanes[node])];

            // A crossover between two lanes needs none of its own.
            bool crossover = run.Length == 1 && joined is [int from, int to] && from != to;
            int lane = crossover ? joined[0] : NearestFirst(joined.FirstOrDefault()).First(lane =>
                !taken.GetValueOrDefault(lane, []).Exists(other => other.Left < reach.Right && reach.Left < other.Right));
            taken.TryAdd(lane, []);
            taken[lane].Add(reach);
            Array.ForEach(run, block => _lanes[block] = lane);
            Array.ForEach(nodes, node => _nodeLanes.TryAdd(node, lane));
        }
    }

    private static IEnumerable<int> NearestFirst(int lane) =>
        Enumerable.Range(0, int.MaxValue).Select(i => lane + ((i + 1) / 2 * (i % 2 == 1 == lane <= 0 ? -1 : 1)));
}
