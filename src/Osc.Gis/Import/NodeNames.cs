using Osc.Track;

namespace Osc.Gis;

/// <summary>
/// Names nodes. Names are global, so a new one must clash with none in the folder, and a dead end that meets a dead end
/// of another subdivision takes its name, which joins the two.
/// </summary>
internal sealed class NodeNames
{
    private readonly Dictionary<Node, string> _names = [];
    private readonly HashSet<string> _adopted = [];
    private readonly TrackLayout _neighbours;
    private readonly Course[] _deadEnds;
    private readonly LineIndex _index;
    private readonly ImportOptions _options;
    private readonly Review _review;
    private int _count;

    public NodeNames(IEnumerable<SubdivisionData> neighbours, ImportOptions options, Review review)
    {
        (_neighbours, _options, _review) = (new TrackLayout(neighbours), options, review);
        _deadEnds = [.. _neighbours.Nodes.Where(node => node.Count() == 1).Select(node => node.First())
            .Where(away => away.Block.Line is not null)];
        _index = new LineIndex([.. _deadEnds.Select(away => new GroundLine([away.After(0).Point!.Value]))]);
    }

    public string Of(Node node) => _names.GetValueOrDefault(node) ?? (_names[node] = Adopt(node) ?? Fresh());

    private string? Adopt(Node node)
    {
        IEnumerable<NearPoint> found = node.Ends.Count == 1 ? _index.Near(node.Point, Math.Max(_options.SnapFt, 0.1)) : [];
        foreach (Course away in found.Select(near => _deadEnds[near.Line]))
        {
            double bearing = away.Block.Line!.BearingAt(away.Block.AlongAt(away.From)) + (away.Up ? 0 : 180);
            if (Earth.Angle(bearing, node.Ends[0].Bearing) > 90 && _adopted.Add(away.NodeBehind))
            {
                _review.Add(Topic.Joined, $"{node.Ends[0].Source.Label} goes on as {away.Block.Ref}, at node {away.NodeBehind}");
                return away.NodeBehind;
            }
        }

        return null;
    }

    private string Fresh()
    {
        string name;
        do
        {
            name = $"{_options.Subdivision}-{++_count}";
        }
        while (_neighbours.Nodes.Contains(name));
        return name;
    }
}
