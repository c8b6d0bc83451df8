namespace Osc.Gis;

/// <summary>There are no negative mileposts, but track does run on below MP 0.</summary>
internal static class BelowZero
{
    // A post 0 this near the end of the line is taken to be at the end.
    private const double NegligibleMiles = 0.01;

    public static Scale[] Lift(Scale[] scales, IReadOnlyCollection<Post> posts, Review review)
    {
        Dictionary<Strand, double> lowest = scales.Where(scale => scale.CountedFrom is not null)
            .GroupBy(scale => scale.CountedFrom!)
            .ToDictionary(family => family.Key, family => family.Min(scale => scale.LowestMiles));
        double top = 100 * Math.Ceiling(-scales.Min(scale => scale.CountedFrom is null ? scale.LowestMiles : 0) / 100);
        string prefix = "XYZWVUTSRQPONMLKJIHGFEDCBA".Select(letter => $"{letter}")
            .FirstOrDefault(letter => posts.All(post => post.Series.Prefix != letter), "XXXXX");
        return [.. scales.Select(scale => scale.CountedFrom is { } origin ? Shifted(scale, -lowest[origin])
            : scale.LowestMiles < -NegligibleMiles ? WithEquation(scale, new Series(prefix, ""), top, review)
            : scale)];
    }

    private static Scale Shifted(Scale scale, double miles) =>
        scale with { Sections = [.. scale.Sections.Select(section => section with { Miles = section.Miles.Plus(miles) })] };

    // Numbers that rest on posts cannot be shifted, so the part below zero gets a series of its own.
    private static Scale WithEquation(Scale scale, Series series, double top, Review review)
    {
        Section first = scale.Sections[0];
        review.Add(Topic.Extrapolated, $"{scale.Strand.Name} runs {-scale.LowestMiles:0.00} miles below MP 0; "
            + $"that part has the prefix {series.Prefix}, with the equation {series.Prefix}{top} = 0");
        Section below = new(series, scale.Low, first.Miles.Plus(top));
        return scale with { Sections = [below, first with { Start = first.Miles.Inverse().At(0) }, .. scale.Sections.Skip(1)] };
    }
}
