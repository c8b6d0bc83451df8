using NetTopologySuite.Geometries;
using NetTopologySuite.Simplify;

namespace Osc.Gis;

/// <summary>Gives a strand the mileposts of the track that it runs beside or leaves, as railroads do for sidings.</summary>
internal sealed class Alongside(IReadOnlyList<Strand> strands, LineIndex index, IReadOnlyDictionary<Strand, Scale> scales)
{
    private const double BesideFt = 200;
    private const double SampleEveryFt = 250;
    private const double ParallelDegrees = 30;
    private const double WorstRatio = 3;
    private const double SmoothingFt = 2;

    // A switch has one milepost on both its tracks, whatever the samples between say.
    private const double WorthOfASharedNode = 1000;

    private readonly ILookup<Node, (int Strand, double Along)> _onNode = strands
        .SelectMany((strand, rank) => strand.Nodes.Select((node, i) => (node, Place: (rank, strand.AlongAt(i)))))
        .ToLookup(item => item.node, item => item.Place);

    /// <summary>The strands that share a node with this one, by their places in the list.</summary>
    public IEnumerable<int> Touching(Strand strand) =>
        strand.Nodes.SelectMany(node => _onNode[node]).Select(place => place.Strand);

    /// <summary>Null if no strand with mileposts touches this one or runs beside it.</summary>
    public Scale? Follow(Strand strand)
    {
        IGrouping<int, Tie>[] guides = [.. SharedNodes(strand).Concat(Samples(strand)).GroupBy(tie => tie.Guide)];
        if (guides.Length == 0)
        {
            return null;
        }

        // Of those that keep it company for about as long: one that rests on posts, one that it joins, the more important.
        int most = guides.Max(ties => ties.Count());
        IGrouping<int, Tie> best = guides.Where(ties => ties.Count() >= most * 0.7)
            .MinBy(ties => (scales[strands[ties.Key]].CountedFrom is not null, !ties.Any(tie => tie.AtNode), ties.Key))!;
        Scale guide = scales[strands[best.Key]];
        int sign = best.Sum(tie => tie.Alignment) >= 0 ? guide.Sign : -guide.Sign;
        Ramp toGuide = Match(best, sign, guide.Sign);
        double apartFt = strand.Line.Feet - (toGuide.Marks[^1].Station - toGuide.Marks[0].Station);
        string basis = $"from {guide.Strand.Name}"
            + (apartFt > 2 * SampleEveryFt ? $", with {apartFt:N0} ft extrapolated away from it" : "");
        return new Scale(strand, sign, Borrow(guide, toGuide), basis) { CountedFrom = guide.CountedFrom };
    }

    private static Ramp Match(IEnumerable<Tie> ties, int sign, int guideSign)
    {
        (Mark Mark, bool AtNode)[] ordered =
            [.. ties.Select(tie => (Mark: new Mark(sign * tie.Along, guideSign * tie.GuideAlong), tie.AtNode))
                .OrderBy(tie => tie.Mark.Station)];
        static double Cost(Mark a, Mark b) =>
            (b.Value - a.Value) / (b.Station - a.Station) is > 1 / WorstRatio and < WorstRatio ? 0 : double.PositiveInfinity;
        List<(Mark Mark, bool AtNode)> kept =
            Chain.Best(ordered, tie => tie.AtNode ? WorthOfASharedNode : 1, (a, b) => Cost(a.Mark, b.Mark)).Items;
        Coordinate[] bends = DouglasPeuckerLineSimplifier.Simplify(
            [.. kept.Select(tie => new Coordinate(tie.Mark.Station, tie.Mark.Value))], SmoothingFt);
        HashSet<double> needed = [kept[0].Mark.Station, .. bends.Select(bend => bend.X)];
        return new Ramp(kept.Where(tie => tie.AtNode || needed.Contains(tie.Mark.Station)).Select(tie => tie.Mark), 1);
    }

    private static List<Section> Borrow(Scale guide, Ramp toGuide)
    {
        Ramp fromGuide = toGuide.Inverse();
        return [.. guide.Spans(toGuide.Marks[0].Value, toGuide.Marks[^1].Value).Select(span => new Section(
            span.Section.Series,
            fromGuide.At(span.From),
            fromGuide.Between(span.From, span.To).Concat(span.Section.Miles.Between(span.From, span.To))
                .Select(mark => mark.Station)
                .Append(span.From).Append(span.To).Distinct().Order()
                .Select(station => new Mark(fromGuide.At(station), span.Section.Miles.At(station)))))];
    }

    private bool IsGuide(int rank) => scales.ContainsKey(strands[rank]);

    private Tie TieTo(Strand strand, double along, int guide, double guideAlong, bool atNode)
    {
        double degrees = strand.Line.BearingAt(along) - strands[guide].Line.BearingAt(guideAlong);
        return new Tie(guide, along, guideAlong, Math.Cos(double.DegreesToRadians(degrees)), atNode);
    }

    private IEnumerable<Tie> SharedNodes(Strand strand) => strand.Nodes.SelectMany((node, i) =>
        _onNode[node].Where(place => IsGuide(place.Strand))
            .Select(place => TieTo(strand, strand.AlongAt(i), place.Strand, place.Along, atNode: true)));

    private IEnumerable<Tie> Samples(Strand strand)
    {
        int steps = (int)Math.Ceiling(strand.Line.Feet / SampleEveryFt);
        IEnumerable<double> places = Enumerable.Range(0, steps + 1).Select(step => strand.Line.Feet * step / Math.Max(steps, 1));
        return places.SelectMany(along => index
            .Near(strand.Line.PointAt(along), BesideFt, IsGuide)
            .DistinctBy(near => near.Line)
            .Where(near => near.Along > 0 && near.Along < strands[near.Line].Line.Feet)
            .Select(near => TieTo(strand, along, near.Line, near.Along, atNode: false))
            .Where(tie => Math.Abs(tie.Alignment) >= Math.Cos(double.DegreesToRadians(ParallelDegrees))));
    }

    /// <summary>A point of a strand, and the point of a guide that is abreast of it.</summary>
    /// <param name="Alignment">1 where the two are drawn the same way, -1 where opposite.</param>
    private readonly record struct Tie(int Guide, double Along, double GuideAlong, double Alignment, bool AtNode);
}
