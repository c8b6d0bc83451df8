using Osc.Track;

namespace Osc.Gis;

/// <summary>
/// Reduces every meeting of lines to what track data can say: dead ends, joints and single switches. Lines that only
/// cross are parted, to be found again as diamonds or bridges. Slips and three-ways become switches a short block apart.
/// </summary>
internal sealed class Junctions(List<Link> links, IReadOnlyDictionary<GeoPoint, string> pointTags, Review review)
{
    public const string DiamondTag = "railway_crossing";

    // Slips are laid at about 1 in 6 or flatter.
    private const double FlattestDiamondDegrees = 10;
    private const double SharpDegrees = 45;
    private const double ImpassableDegrees = 135;
    private const double ShortBlockFt = 2;

    /// <summary>How many crossings the file draws with a shared vertex.</summary>
    public int NodedCrossings { get; private set; }

    public void Resolve()
    {
        foreach (Node node in links.SelectMany(link => new[] { link.Start.Node, link.Finish.Node }).Distinct().ToList())
        {
            while (node.Ends.Count >= 4 && CrossingLine(node) is ({ } a, { } b))
            {
                var apart = new Node(node.Point);
                a.MoveTo(apart);
                b.MoveTo(apart);
                NodedCrossings++;
            }

            if (node.Ends.Count > 1)
            {
                Connect(node);
            }
        }
    }

    private static IEnumerable<(LinkEnd A, LinkEnd B)> StraightestPairs(Node node) =>
        node.Ends.SelectMany((a, i) => node.Ends.Skip(i + 1).Select(b => (a, b))).OrderBy(pair => pair.a.TurnTo(pair.b));

    /// <summary>Two ends that make a line which passes through the others without joining them.</summary>
    private (LinkEnd?, LinkEnd?) CrossingLine(Node node)
    {
        string? tag = pointTags.GetValueOrDefault(node.Point);
        foreach ((LinkEnd a, LinkEnd b) in StraightestPairs(node).TakeWhile(pair => pair.A.TurnTo(pair.B) < SharpDegrees))
        {
            LinkEnd[] rest = [.. node.Ends.Except([a, b])];
            bool onItsOwnLevel = a.Source.Level == b.Source.Level && rest.All(end => end.Source.Level != a.Source.Level);
            bool crosses = tag != "switch" && LiesAcross(a, rest) && (tag == DiamondTag || LooksLikeADiamond(a, b, rest));
            if ((onItsOwnLevel || crosses) && rest.Any(end => rest.Any(other => end.TurnTo(other) < SharpDegrees)))
            {
                return (a, b);
            }
        }

        return default;
    }

    private static bool LiesAcross(LinkEnd line, LinkEnd[] rest) =>
        rest.DistinctBy(end => Math.IEEERemainder(end.Bearing - line.Bearing, 360) > 0).Count() == 2;

    // Steep enough, and straight through: two turnouts at one point also make an X, but of bent lines.
    private static bool LooksLikeADiamond(LinkEnd a, LinkEnd b, LinkEnd[] rest)
    {
        double[] angles =
            [.. rest.Select(end => Math.Min(Earth.Angle(end.Bearing, a.Bearing), Earth.Angle(end.Bearing, b.Bearing)))];
        double angle = rest.Length == 2 ? angles.Average() : angles.Min();
        return angle >= FlattestDiamondDegrees && a.TurnTo(b) < angle / 2;
    }

    private void Connect(Node node)
    {
        (LinkEnd a, LinkEnd b) = StraightestPairs(node).First();
        if (a.TurnTo(b) > ImpassableDegrees)
        {
            review.Add(
                Topic.NotJoined, $"{Lines(node)} meet at {node.Point.Spoken()}, but no train could pass from one to another");
            node.Ends.Skip(1).ToList().ForEach(end => end.MoveTo(new Node(node.Point)));
            return;
        }

        // Each further end is a leg that leaves beside one of the straightest two, and is reached from the other.
        (LinkEnd Leg, LinkEnd Beside, LinkEnd Facing)[] legs =
            [.. node.Ends.Except([a, b]).Select(leg => leg.TurnTo(a) <= leg.TurnTo(b) ? (leg, b, a) : (leg, a, b))];
        double sharpest = legs.Select(leg => leg.Leg.TurnTo(leg.Facing)).Append(a.TurnTo(b)).Max();
        if (sharpest > SharpDegrees)
        {
            review.Add(Topic.Junction,
                $"{Lines(node)} are joined at {node.Point.Spoken()}, though the track turns {sharpest:0} degrees");
        }

        if (legs.Length > 1)
        {
            review.Add(Topic.Junction, $"{Lines(node)} meet at {node.Point.Spoken()}: taken as {legs.Length} switches, as in a "
                + (legs.DistinctBy(leg => leg.Beside).Count() > 1 ? "double slip" : "three-way"));
        }

        node.Facing = legs.Length > 0 ? legs[0].Facing : null;
        Dictionary<LinkEnd, LinkEnd> atNode = new() { [a] = a, [b] = b };
        foreach ((LinkEnd leg, LinkEnd beside, _) in legs.Skip(1))
        {
            atNode[beside] = MoveAlong(leg, atNode[beside]);
        }
    }

    /// <summary>
    /// Gives a leg a switch of its own, a little way along its neighbour. Returns what takes the neighbour's place.
    /// </summary>
    private LinkEnd MoveAlong(LinkEnd leg, LinkEnd beside)
    {
        Node node = beside.Node;
        double feet = Math.Min(ShortBlockFt, beside.Link.Line.Feet / 2);
        var next = new Node(beside.Outward.PointAt(feet).Rounded());
        var stub = new Link(beside.Source, new GroundLine([node.Point, next.Point]), node, next);
        links.Add(stub);
        next.Facing = stub.Finish;
        node.Facing = node.Facing == beside ? stub.Start : node.Facing;
        beside.MoveTo(next, feet);
        leg.MoveTo(next, Math.Min(2 * ShortBlockFt, leg.Link.Line.Feet / 2));
        return stub.Start;
    }

    private static string Lines(Node node) => string.Join(", ", node.Ends.Select(end => end.Source.Label).Distinct());
}
