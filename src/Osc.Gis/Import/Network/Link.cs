using Osc.Track;

namespace Osc.Gis;

/// <summary>A place where links end. Once junctions are resolved it has at most three, and then one of them is facing.</summary>
internal sealed class Node(GeoPoint point)
{
    public GeoPoint Point { get; } = point;

    public List<LinkEnd> Ends { get; } = [];

    public LinkEnd? Facing { get; set; }

    /// <summary>The leg of the switch on which the facing track goes on.</summary>
    public LinkEnd? Normal { get; set; }

    public LinkEnd? Reverse => Facing is null ? null : Ends.Single(end => end != Facing && end != Normal);
}

/// <summary>A piece of one source line, between two nodes.</summary>
internal sealed class Link
{
    public Link(SourceLine source, GroundLine line, Node start, Node finish)
    {
        (Source, Line) = (source, line);
        (Start, Finish) = (new LinkEnd(this, start), new LinkEnd(this, finish));
    }

    public SourceLine Source { get; }

    public GroundLine Line { get; set; }

    public LinkEnd Start { get; }

    public LinkEnd Finish { get; }
}

/// <summary>One end of a link, seen from its node.</summary>
internal sealed class LinkEnd
{
    // Long enough to pass over a stray vertex, short enough to stay within a turnout.
    private const double SightFt = 25;

    public LinkEnd(Link link, Node node)
    {
        (Link, Node) = (link, node);
        node.Ends.Add(this);
    }

    public Link Link { get; }

    public Node Node { get; private set; }

    public SourceLine Source => Link.Source;

    public LinkEnd Opposite => this == Link.Start ? Link.Finish : Link.Start;

    public GroundLine Outward => this == Link.Start ? Link.Line : Link.Line.Reversed();

    public double Bearing =>
        Earth.Bearing(Node.Point, Link.Line.PointAt(this == Link.Start ? SightFt : Link.Line.Feet - SightFt));

    /// <summary>The degrees through which a train turns on passing from this end into another.</summary>
    public double TurnTo(LinkEnd other) => 180 - Earth.Angle(Bearing, other.Bearing);

    /// <summary>Hangs this end on another node, in place of the link's first feet.</summary>
    public void MoveTo(Node node, double trimFt = 0)
    {
        if (trimFt > 0)
        {
            var line = new GroundLine(Outward.Between(trimFt, Link.Line.Feet).Skip(1).Prepend(node.Point));
            Link.Line = this == Link.Start ? line : line.Reversed();
        }

        Node.Ends.Remove(this);
        Node = node;
        node.Ends.Add(this);
    }
}
