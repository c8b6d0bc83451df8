using Osc.Track;

namespace Osc.Gis;

/// <summary>
/// How blocks join and where they lie. Unlike a <see cref="TrackDatabase"/> it can be made of faulty or unfinished data,
/// so that one check lists the faults of geometry with all the others.
/// </summary>
internal sealed class TrackLayout
{
    private readonly Dictionary<BlockRef, MappedBlock> _blocks = [];
    private readonly Dictionary<string, SwitchData> _switches = [];

    public TrackLayout(IEnumerable<SubdivisionData> subdivisions)
    {
        Subdivisions = [.. subdivisions.DistinctBy(subdivision => subdivision.Number)];
        Blocks = [.. Subdivisions.SelectMany(owner => owner.Blocks.DistinctBy(data => data.Id).Select(data => new MappedBlock(owner, data)))];
        foreach (MappedBlock block in Blocks)
        {
            _blocks.Add(block.Ref, block);
        }

        foreach (SwitchData item in Subdivisions.SelectMany(subdivision => subdivision.Switches))
        {
            _switches.TryAdd(item.Node, item);
        }

        Nodes = Blocks.SelectMany(block => new[] { new Course(block, 0, Up: true), new Course(block, block.Feet, Up: false) })
            .ToLookup(away => away.Up ? away.Block.Data.LowNode : away.Block.Data.HighNode);
    }

    public IReadOnlyList<SubdivisionData> Subdivisions { get; }

    public IReadOnlyList<MappedBlock> Blocks { get; }

    /// <summary>The ways that lead away from each node.</summary>
    public ILookup<string, Course> Nodes { get; }

    public MappedBlock? Find(BlockRef block) => _blocks.GetValueOrDefault(block);

    public Spot? Find(DiamondPlace place) => Find(place.Block) is { } block ? new Spot(block, (double)place.Offset.Feet) : null;

    public GeoPoint? PointOf(string node) => Nodes[node].Select(away => away.After(0).Point).FirstOrDefault(point => point is not null);

    public Course[] Leg(SwitchData item, BlockRef leg) => [.. Nodes[item.Node].Where(away => away.Block.Ref == leg)];

    /// <summary>Whether the course ends by coming into a switch on one of its legs.</summary>
    public bool Trails(Course course) => _switches.TryGetValue(course.NodeAhead, out SwitchData? item) && item.Facing != course.Block.Ref;

    public IEnumerable<Course> Onward(Course course) => Trails(course)
        ? Leg(_switches[course.NodeAhead], _switches[course.NodeAhead].Facing)
        : Nodes[course.NodeAhead].Where(next => next.Block != course.Block);

    /// <summary>All that a train could reach within a distance.</summary>
    public List<Piece> Reach(IEnumerable<Course> starts, double feet)
    {
        var pieces = new List<Piece>();
        var seen = new HashSet<Course>();
        var queue = new PriorityQueue<Course, double>(starts.Select(start => (start, 0.0)));
        while (queue.TryDequeue(out Course course, out double gone))
        {
            if (!seen.Add(course))
            {
                continue;
            }

            double end = course.After(Math.Min(feet - gone, course.Feet)).Offset;
            pieces.Add(new Piece(course.Block, Math.Min(course.From, end), Math.Max(course.From, end)));
            if (gone + course.Feet < feet)
            {
                queue.EnqueueRange(Onward(course), gone + course.Feet);
            }
        }

        return pieces;
    }
}
