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
        Blocks =
            [.. Subdivisions.SelectMany(
                owner => owner.Blocks.DistinctBy(data => data.Id).Select(data => new MappedBlock(owner, data)))];
        foreach (MappedBlock block in Blocks)
        {
            _blocks.Add(block.Ref, block);
        }

        foreach (SwitchData item in Subdivisions.SelectMany(subdivision => subdivision.Switches))
        {
            _switches.TryAdd(item.Node, item);
        }

        Nodes = Blocks.SelectMany(block => new[] { new Course(block, 0, Up: true), new Course(block, block.Feet, Up: false) })
            .ToLookup(away => away.NodeBehind);
    }

    public IReadOnlyList<SubdivisionData> Subdivisions { get; }

    public IReadOnlyList<MappedBlock> Blocks { get; }

    /// <summary>The ways that lead away from each node.</summary>
    public ILookup<string, Course> Nodes { get; }

    public MappedBlock? Find(BlockRef block) => _blocks.GetValueOrDefault(block);

    public Spot? Find(DiamondPlace place) => Find(place.Block) is { } block ? new Spot(block, (double)place.Offset.Feet) : null;

    public GeoPoint? PointOf(string node) =>
        Nodes[node].Select(away => away.After(0).Point).FirstOrDefault(point => point is not null);

    public Course[] Leg(SwitchData item, BlockRef leg) => [.. Nodes[item.Node].Where(away => away.Block.Ref == leg)];

    /// <summary>All that a train could reach within a distance.</summary>
    public List<Piece> Reach(IEnumerable<Course> starts, double feet) => [.. Walk(starts, feet).Select(step =>
    {
        double end = step.Course.After(Math.Min(step.FeetLeft, step.Course.Feet)).Offset;
        return new Piece(step.Course.Block, Math.Min(step.Course.From, end), Math.Max(step.Course.From, end));
    })];

    /// <summary>Each place where a train could be after exactly that distance.</summary>
    public IEnumerable<Course> Front(IEnumerable<Course> starts, double feet) => Walk(starts, feet)
        .Where(step => step.FeetLeft <= step.Course.Feet)
        .Select(step => step.Course with { From = step.Course.After(step.FeetLeft).Offset });

    private IEnumerable<(Course Course, double FeetLeft)> Walk(IEnumerable<Course> starts, double feet)
    {
        var seen = new HashSet<Course>();
        var queue = new PriorityQueue<Course, double>(starts.Select(start => (start, 0.0)));
        while (queue.TryDequeue(out Course course, out double gone))
        {
            if (seen.Add(course))
            {
                yield return (course, feet - gone);
                queue.EnqueueRange(gone + course.Feet < feet ? Onward(course) : [], gone + course.Feet);
            }
        }
    }

    // From a leg of a switch, the only way on is the facing block.
    private IEnumerable<Course> Onward(Course course) =>
        _switches.TryGetValue(course.NodeAhead, out SwitchData? item) && item.Facing != course.Block.Ref
            ? Leg(item, item.Facing)
            : Nodes[course.NodeAhead].Where(next => next.Block != course.Block);
}
