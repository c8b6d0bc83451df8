using Osc.Files;
using Osc.Track;

namespace Osc.Gis;

/// <summary>The part of a strand that became a block.</summary>
internal sealed record BlockOrigin(Scale Scale, double LowStation, double HighStation)
{
    public IEnumerable<Link> LinksAt(Spot spot) =>
        Scale.Strand.LinksAt(Scale.Sign * double.Lerp(LowStation, HighStation, spot.Offset / spot.Block.Feet));
}

/// <summary>Cuts strands into blocks at switches, milepost equations and the limits of QMB track.</summary>
internal sealed class BlockCutter(int subdivision, NodeNames nodeNames)
{
    // An equation this near a node is put at the node.
    private const double ShortestCutFt = 5;

    private readonly Dictionary<LinkEnd, BlockRef> _blockAt = [];
    private readonly List<Node> _switches = [];

    public List<BlockData> Blocks { get; } = [];

    public Dictionary<BlockRef, BlockOrigin> Origins { get; } = [];

    /// <summary>The switches, with no clearance yet.</summary>
    public IEnumerable<SwitchData> Switches => _switches.Distinct().Select(node =>
        new SwitchData(nodeNames.Of(node), _blockAt[node.Facing!], _blockAt[node.Normal!], _blockAt[node.Reverse!], Length.Zero));

    /// <summary>Adds the blocks of one track, and returns them from its low end.</summary>
    public List<BlockData> Add(Scale scale)
    {
        int first = Blocks.Count;
        List<Cut> cuts = Cuts(scale);
        Section? previous = null;
        foreach ((Cut low, Cut high) in cuts.Zip(cuts.Skip(1)))
        {
            Section section = scale.SectionAt((low.Station + high.Station) / 2);
            uint units = section == previous ? Blocks[^1].Mileposts[^1].Units : section.MilepostAt(low.Station).Units;
            Add(scale, section, low, high, units);
            previous = section;
        }

        _switches.AddRange(cuts.Select(cut => cut.Node).Where(node => node.Facing is not null));
        return Blocks[first..];
    }

    private static List<Cut> Cuts(Scale scale)
    {
        Strand strand = scale.Strand;
        List<Cut> cuts = [];
        foreach ((int i, Node node) in strand.Nodes.Index())
        {
            (LinkEnd? behind, LinkEnd? ahead) =
                (i > 0 ? strand.Entries[i - 1].Opposite : null, strand.Entries.ElementAtOrDefault(i));
            if (node.Facing is not null || behind?.Source.Qmb != ahead?.Source.Qmb)
            {
                cuts.Add(scale.Sign > 0
                    ? new Cut(strand.AlongAt(i), node, behind, ahead)
                    : new Cut(-strand.AlongAt(i), node, ahead, behind));
            }
        }

        if (scale.Sign < 0)
        {
            cuts.Reverse();
        }

        foreach (double station in scale.Sections.Skip(1).Select(section => section.Start))
        {
            int next = cuts.FindIndex(cut => cut.Station > station);
            if (next > 0 && Math.Min(cuts[next].Station - station, station - cuts[next - 1].Station) >= ShortestCutFt)
            {
                cuts.Insert(next, new Cut(station, new Node(strand.Line.PointAt(scale.Sign * station).Rounded()), null, null));
            }
        }

        return cuts;
    }

    // Whole feet and whole milepost units, each of which must rise even in the shortest block.
    private static ValueList<MilepostMark> Marks(Section section, Cut low, Cut high, uint lowUnits, long feet)
    {
        var last = new MilepostMark(Offset.FromFeet(feet), Math.Max(lowUnits + 1, section.MilepostAt(high.Station).Units));
        List<MilepostMark> marks = [new(Offset.Zero, lowUnits)];
        foreach (Mark mark in section.Miles.Between(low.Station, high.Station))
        {
            var next = new MilepostMark(
                Offset.FromFeet((long)Math.Round(mark.Station - low.Station)), section.MilepostAt(mark.Station).Units);
            if (next.Offset > marks[^1].Offset && next.Units > marks[^1].Units && next.Offset < last.Offset
                && next.Units < last.Units)
            {
                marks.Add(next);
            }
        }

        return [.. marks, last];
    }

    private void Add(Scale scale, Section section, Cut low, Cut high, uint lowUnits)
    {
        int id = BlockData.MinId + 1 + Blocks.Count;
        if (id > BlockData.MaxId)
        {
            throw new InputException(
                "the lines make more blocks than one subdivision can number; import them in parts, with --where");
        }

        Strand strand = scale.Strand;
        IEnumerable<GeoPoint> points = scale.Sign > 0
            ? strand.Line.Between(low.Station, high.Station)
            : strand.Line.Between(-high.Station, -low.Station).Reverse();
        long feet = Math.Max(1, (long)Math.Round(high.Station - low.Station));
        Link link = (low.Above ?? high.Below)?.Link ?? strand.LinksAt(scale.Sign * (low.Station + high.Station) / 2).First();
        Blocks.Add(new BlockData(
            id, strand.Name, nodeNames.Of(low.Node), nodeNames.Of(high.Node), Length.FromFeet(feet), link.Source.Qmb,
            section.Series.Prefix, section.Series.Suffix, Marks(section, low, high, lowUnits, feet),
            [.. new GroundLine(points.Select(Earth.Rounded)).Points]));
        Origins.Add(new BlockRef(subdivision, id), new BlockOrigin(scale, low.Station, high.Station));
        foreach (LinkEnd end in new[] { low.Above, high.Below }.OfType<LinkEnd>())
        {
            _blockAt.Add(end, new BlockRef(subdivision, id));
        }
    }

    /// <summary>
    /// A block boundary, with the ends of the links on its low and high sides. An equation within a link has none.
    /// </summary>
    private sealed record Cut(double Station, Node Node, LinkEnd? Below, LinkEnd? Above);
}
