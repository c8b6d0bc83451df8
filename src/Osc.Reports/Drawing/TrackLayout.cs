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
    public const string Diamond = "diamond";

    private const double Margin = 36;
    private const double LaneHeight = 50;
    private const double LeastGap = 14;

    // A turnout's slope stands for about its fouling zone, so limits that are clear of a switch look clear of it.
    private const double RampFeet = 250;

    private static readonly ConditionalWeakTable<TrackDatabase, Dictionary<int, TrackLayout>> Cache = [];

    private readonly Dictionary<Block, int> _lanes = [];
    private readonly Dictionary<string, int> _nodeLanes = [];
    private readonly double[] _feet;
    private readonly double[] _pixels;
    private readonly int _topLane;

    private TrackLayout(SubdivisionData subdivision, Block[] blocks, IEnumerable<(TrackPoint At, string Name)> landmarks)
    {
        (Subdivision, Blocks, Chainage) = (subdivision, blocks, new Chainage(blocks));
        AssignLanes();
        _feet = [.. blocks.SelectMany(Corners).Select(corner => corner.Feet).Distinct().Order()];
        _pixels = Widen(_feet);
        _topLane = _lanes.Values.Min();
        Height = ((_lanes.Values.Max() - _topLane) * LaneHeight) + 104;
        Mileposts = MilepostScale.Marks(this, X, room: 40);
        Landmarks = [.. landmarks.Select(landmark => (At(landmark.At), landmark.Name)).Distinct()];
    }

    public SubdivisionData Subdivision { get; }

    public IReadOnlyList<Block> Blocks { get; }

    public Chainage Chainage { get; }

    public IReadOnlyList<(double At, Milepost Milepost)> Mileposts { get; }

    /// <summary>Diamonds, and junctions with other subdivisions.</summary>
    public IReadOnlyList<(Dot At, string Name)> Landmarks { get; }

    public Reach Reach => new(_feet[0], _feet[^1]);

    public double Width => _pixels[^1] + Margin;

    public double Height { get; }

    public string Title => $"{Subdivision.Name} ({Subdivision.Number})";

    /// <summary>By subdivision number, in order.</summary>
    public static IReadOnlyDictionary<int, TrackLayout> Of(TrackDatabase track) => Cache.GetValue(track, static track =>
    {
        var landmarks = LandmarksOf(track).ToLookup(landmark => landmark.At.Block.Subdivision.Number);
        return track.Blocks.GroupBy(block => block.Subdivision.Number)
            .ToDictionary(
                blocks => blocks.Key, blocks => new TrackLayout(blocks.First().Subdivision, [.. blocks], landmarks[blocks.Key]));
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

    public Dot[] Line(Block block) => [.. Corners(block).Select(corner => new Dot(X(corner.Feet), Y(corner.Lane)))];

    /// <summary>The height of the lane that a block runs on.</summary>
    public double LaneOf(Block block) => Y(_lanes[block]);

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

    private static IEnumerable<(TrackPoint At, string Name)> LandmarksOf(TrackDatabase track) =>
    [
        .. from diamond in track.Subdivisions.SelectMany(subdivision => subdivision.Diamonds)
           from place in new[] { diamond.A, diamond.B }
           select (new TrackPoint(track.FindBlock(place.Block)!, place.Offset), Diamond),
        .. from block in track.Blocks
           from way in new[] { new Heading(block, Direction.Up), new Heading(block, Direction.Down) }
           from next in way.Onward
           where next.Block.Subdivision.Number != block.Subdivision.Number
           select (new TrackPoint(block, way.Exit), $"to {next.Block.Subdivision.Name}"),
    ];

    // The room left after each gap's least share goes by a power of its length, which favours the short ones.
    private static double[] Widen(double[] feet)
    {
        double[] weights = [.. feet.Zip(feet.Skip(1), (a, b) => Math.Pow(b - a, 0.7))];
        double spare =
            Math.Max(PageWidth - (2 * Margin) - (LeastGap * weights.Length), LeastGap * weights.Length) / weights.Sum();
        double x = Margin;
        return [x, .. weights.Select(weight => x += LeastGap + (weight * spare))];
    }

    private double Y(int lane) => 42 + ((lane - _topLane) * LaneHeight);

    // From left to right: the two ends, and where a block that starts or ends on another lane comes level on its own.
    private (double Feet, int Lane)[] Corners(Block block)
    {
        Reach reach = Chainage[block];
        (int low, int high, int own) = (_nodeLanes[block.Data.LowNode], _nodeLanes[block.Data.HighNode], _lanes[block]);
        (int left, int right) = reach.Low <= reach.High ? (low, high) : (high, low);
        double ramp = Math.Min(RampFeet, (reach.Right - reach.Left) / (left != own && right != own ? 2 : 1));
        (double, int)[] corners = [(reach.Left, left), (reach.Left + ramp, own), (reach.Right - ramp, own), (reach.Right, right)];
        return [.. corners.Where((_, i) => i is 0 or 3 || (i == 1 ? left : right) != own)];
    }

    private void AssignLanes()
    {
        var taken = new Dictionary<int, List<Reach>>();
        foreach (Block[] run in Chainage.Runs)
        {
            Reach reach = Chainage[run];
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
