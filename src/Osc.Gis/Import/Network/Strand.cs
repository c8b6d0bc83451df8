namespace Osc.Gis;

/// <summary>
/// Links in a row that will be one named track. It passes no node twice, so it cannot fork or close into a ring.
/// </summary>
internal sealed class Strand
{
    private readonly double[] _along;

    /// <param name="entries">The end by which each link is entered, in order.</param>
    public Strand(IReadOnlyList<LinkEnd> entries)
    {
        Entries = entries;
        Line = new GroundLine(entries.SelectMany(entry => entry.Outward.Points));
        Nodes = [entries[0].Node, .. entries.Select(entry => entry.Opposite.Node)];
        _along = new double[Nodes.Count];
        for (int i = 0; i < entries.Count; i++)
        {
            _along[i + 1] = _along[i] + entries[i].Link.Line.Feet;
        }

        Use = Commonest(entries.Select(entry => (entry.Source.Use, entry.Link.Line.Feet)));
    }

    public IReadOnlyList<LinkEnd> Entries { get; }

    /// <summary>One more than there are links.</summary>
    public IReadOnlyList<Node> Nodes { get; }

    public GroundLine Line { get; }

    public TrackUse Use { get; }

    public string Name { get; set; } = "";

    public double AlongAt(int node) => _along[node];

    /// <summary>The value that most of the length has, of those that are not blank; or "".</summary>
    public string Commonest(Func<SourceLine, string> attribute) =>
        Commonest(Entries.Select(entry => (Value: attribute(entry.Source), entry.Link.Line.Feet))
            .Where(item => item.Value.Length > 0)) ?? "";

    /// <summary>The link at a place, or both where it is within a foot of a node.</summary>
    public IEnumerable<Link> LinksAt(double along) => new[] { along - 1, along + 1 }
        .Select(place => Array.BinarySearch(_along, place))
        .Select(found => Entries[Math.Clamp(found >= 0 ? found : ~found - 1, 0, Entries.Count - 1)].Link)
        .Distinct();

    private static T? Commonest<T>(IEnumerable<(T Value, double Feet)> items) =>
        items.GroupBy(item => item.Value).OrderByDescending(same => same.Sum(item => item.Feet)).Select(same => same.Key)
            .FirstOrDefault();
}
