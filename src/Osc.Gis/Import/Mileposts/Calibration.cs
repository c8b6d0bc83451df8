namespace Osc.Gis;

/// <summary>
/// Gives every strand mileposts: from posts of its own, else from a track beside it, else by counting from zero.
/// </summary>
internal sealed class Calibration
{
    private readonly IReadOnlyList<Strand> _strands;
    private readonly PostSurvey _survey;
    private readonly Review _review;
    private readonly Alongside _alongside;
    private readonly Dictionary<Strand, Scale> _scales = [];
    private readonly PriorityQueue<Strand, int> _reached = new();
    private readonly Dictionary<Post, Strand> _seenFrom = [];
    private readonly HashSet<Post> _used = [];

    private Calibration(IReadOnlyList<Strand> strands, PostSurvey survey, Review review)
    {
        (_strands, _survey, _review) = (strands, survey, review);
        _alongside = new Alongside(strands, new LineIndex([.. strands.Select(strand => strand.Line)]), _scales);
    }

    /// <summary>The main line first: a running line, with the most posts, marked as main, and the longest.</summary>
    public static Strand[] Rank(IEnumerable<Strand> strands, PostSurvey survey) => [.. strands.OrderByDescending(strand => (
        strand.Use <= TrackUse.Running,
        survey.Beside(strand).Count,
        strand.Entries.Where(entry => entry.Source.Use == TrackUse.Main).Sum(entry => entry.Link.Line.Feet),
        strand.Line.Feet))];

    /// <param name="strands">In order of rank, and named.</param>
    public static Scale[] Scales(IReadOnlyList<Strand> strands, PostSurvey survey, Review review) =>
        new Calibration(strands, survey, review).Run();

    private Scale[] Run()
    {
        foreach (Strand strand in _strands)
        {
            // One stray post must not take a siding away from the mileposts of its main.
            if (FromPosts(strand, fewest: strand == _strands[0] ? 1 : 2) is { } scale)
            {
                Settle(scale);
            }
        }

        Spread();
        foreach (Strand strand in _strands.Where(strand => !_scales.ContainsKey(strand)))
        {
            Settle(_alongside.Follow(strand) ?? FromPosts(strand, fewest: 1) ?? FromZero(strand));
            Spread();
        }

        foreach (Post post in _survey.Near.Where(post => !_used.Contains(post)))
        {
            _review.Add(Topic.PostLeftOut, _seenFrom.TryGetValue(post, out Strand? strand)
                ? $"{post} is out of order, repeated or out of step with the other posts of {strand.Name}"
                : $"{post} is too far from the tracks that have posts, and stands alone beside another");
        }

        return BelowZero.Lift([.. _strands.Select(strand => _scales[strand])], _used, _review);
    }

    private void Settle(Scale scale)
    {
        _scales.Add(scale.Strand, scale);
        _reached.EnqueueRange(_alongside.Touching(scale.Strand).Select(rank => (_strands[rank], rank)));
    }

    private void Spread()
    {
        while (_reached.TryDequeue(out Strand? strand, out _))
        {
            if (!_scales.ContainsKey(strand))
            {
                Settle(_alongside.Follow(strand)!);
            }
        }
    }

    // Posts that a more important track has already judged do not by themselves give this one a scale of its own.
    private Scale? FromPosts(Strand strand, int fewest)
    {
        IReadOnlyList<Sighting> sightings = _survey.Beside(strand);
        PostFit? fit = sightings.Count == 0 ? null : PostFit.Of(strand, sightings);
        if (fit is null || fit.Posts.Count() < fewest || fit.Posts.All(_seenFrom.ContainsKey))
        {
            return null;
        }

        _used.UnionWith(fit.Posts);
        foreach (Sighting sighting in sightings)
        {
            _seenFrom.TryAdd(sighting.Post, strand);
        }

        return fit.Accept(_review);
    }

    private Scale FromZero(Strand strand)
    {
        _review.Add(
            Topic.NoPosts, $"{strand.Name} has no mileposts, so it and the tracks that follow it count ground miles from 0, "
            + $"rising from {strand.Line.Points[0].Spoken()}; these are not the railroad's numbers");
        Section counted = new(Series.Plain, 0, [new Mark(0, 0)]);
        return new Scale(strand, 1, [counted], "by ground distance alone") { CountedFrom = strand };
    }
}
