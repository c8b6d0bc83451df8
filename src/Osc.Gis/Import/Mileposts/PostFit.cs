using Osc.Files;

namespace Osc.Gis;

/// <summary>A post, and the point of a strand that is abreast of it.</summary>
internal readonly record struct Sighting(Post Post, double Along, double FeetAway);

/// <summary>The posts beside a strand that are in order, and the mileposts that follow from them.</summary>
internal sealed class PostFit
{
    // More than one post earns and less than two: a lone post that is far out is a slip of the pen, but a jump that
    // further posts bear out is a milepost equation.
    private const double CostOfAJump = 1.5;
    private const double CostOfANewSeries = 0.4;
    private const double WorstRatio = 3;
    private const double UnevenShare = 0.1;
    private const double FewestFeetPerMile = 50;
    private const double MilesShortOfARepeat = 0.002;

    private readonly Strand _strand;
    private readonly int _sign;
    private readonly List<Sighting> _kept;
    private readonly double _score;

    private PostFit(Strand strand, IEnumerable<Sighting> sightings, int sign)
    {
        (_strand, _sign) = (strand, sign);
        (_kept, _score) = Chain.Best([.. sightings.OrderBy(Station)], sighting => 1 - (sighting.FeetAway / 1e6), Cost);
    }

    public IEnumerable<Post> Posts => _kept.Select(sighting => sighting.Post);

    public static PostFit Of(Strand strand, IReadOnlyList<Sighting> sightings)
    {
        (PostFit up, PostFit down) = (new(strand, sightings, 1), new(strand, sightings, -1));
        PostFit fit = down._score > up._score + 1e-9 ? down : up;
        return fit.Sections() is not null
            ? fit
            : Of(strand, [.. sightings.GroupBy(sighting => sighting.Post.Series).MaxBy(series => series.Count())!]);
    }

    /// <summary>The scale, with notes of all in it that the posts do not settle.</summary>
    public Scale Accept(Review review)
    {
        var scale = new Scale(_strand, _sign, Sections()!, $"from {Spelling.Count(_kept.Count, "post")}");
        if (_kept.Count == 1)
        {
            review.Add(Topic.NoPosts, $"{_strand.Name} has only the post {_kept[0].Post}; "
                + "mileposts are taken to rise the way the line was drawn");
        }

        foreach ((Sighting a, Sighting b) in _kept.Zip(_kept.Skip(1)))
        {
            if (a.Post.Series != b.Post.Series)
            {
                review.Add(
                    Topic.Uneven, $"{_strand.Name}: the equation after MP {a.Post.Milepost} is put at the next post, {b.Post}");
            }
            else if (Math.Abs(Ratio(a, b) - 1) > UnevenShare)
            {
                review.Add(Topic.Uneven, $"{_strand.Name}: MP {a.Post.Milepost} to {b.Post.Milepost} measures "
                    + $"{Station(b) - Station(a):N0} ft; "
                    + "the mileposts between are spread evenly, which is wrong if a post is misplaced or there is an equation");
            }
        }

        foreach ((Sighting post, double feet, string side) in
            new[] { (_kept[0], Station(_kept[0]) - scale.Low, "below"), (_kept[^1], scale.High - Station(_kept[^1]), "above") })
        {
            if (feet > GeometryChecks.ToleranceFt)
            {
                review.Add(Topic.Extrapolated, $"{_strand.Name}: {feet / Earth.FeetPerMile:0.00} miles {side} MP "
                    + $"{post.Post.Milepost}, at 5,280 ft a mile");
            }
        }

        return scale;
    }

    private double Station(Sighting sighting) => _sign * sighting.Along;

    private double Ratio(Sighting a, Sighting b) =>
        (Station(b) - Station(a)) / ((b.Post.Miles - a.Post.Miles) * Earth.FeetPerMile);

    private double Cost(Sighting a, Sighting b)
    {
        if (Station(b) - Station(a) < 1)
        {
            return double.PositiveInfinity;
        }

        if (a.Post.Series != b.Post.Series)
        {
            return CostOfANewSeries;
        }

        // Of two posts that contradict each other, the one that leaves the miles more even is kept.
        double unevenness = Math.Abs(Math.Log(Ratio(a, b)));
        return b.Post.Miles <= a.Post.Miles || Ratio(a, b) * Earth.FeetPerMile < FewestFeetPerMile ? double.PositiveInfinity
            : unevenness > Math.Log(WorstRatio) ? CostOfAJump
            : unevenness / 10;
    }

    /// <summary>Null if a series comes back with numbers that it has already used.</summary>
    private List<Section>? Sections()
    {
        List<List<Sighting>> runs = [];
        foreach (Sighting sighting in _kept)
        {
            if (runs.Count == 0 || runs[^1][0].Post.Series != sighting.Post.Series)
            {
                runs.Add([]);
            }

            runs[^1].Add(sighting);
        }

        List<Section> sections = [];
        foreach ((int i, List<Sighting> run) in runs.Index())
        {
            List<Mark> marks = [.. run.Select(sighting => new Mark(Station(sighting), sighting.Post.Miles))];
            if (runs.Skip(i + 1).FirstOrDefault(later => later[0].Post.Series == run[0].Post.Series) is { } again)
            {
                (double end, double ceiling) = (Station(runs[i + 1][0]), again[0].Post.Miles - MilesShortOfARepeat);
                if (ceiling <= marks[^1].Value)
                {
                    return null;
                }

                marks.Add(new Mark(end, Math.Min(ceiling, marks[^1].Value + ((end - marks[^1].Station) / Earth.FeetPerMile))));
            }

            sections.Add(new Section(run[0].Post.Series, marks[0].Station, marks));
        }

        return sections;
    }
}
