namespace Osc.Checker;

/// <summary>The track under a train, from the two ends that it reports.</summary>
/// <param name="Occupied">From rear to head.</param>
/// <param name="WithUncertainty">All track on which some part of the train may be, in whole milepost units.</param>
[Requirement("DR-15")]
internal sealed record Footprint(Extent Occupied, Extent WithUncertainty)
{
    /// <summary>Longer than any train or overrun. It bounds each search.</summary>
    public static readonly Length LongestPath = Length.FromFeet(105_600);

    // A siding is a little longer than the main beside it, and the two ends alone do not say which the train is on.
    private static readonly Length Detour = Length.FromFeet(1_000);

    /// <summary>Null where an end is not on the track data, or no path joins them.</summary>
    public static Footprint? Of(TrackDatabase track, Train? train, Location head, Location rear, Length uncertainty)
    {
        if (track.Locate(head) is not { } front || track.Locate(rear) is not { } back
            || Between(train, back, front) is not var (path, all))
        {
            return null;
        }

        // A train reported as one point still stands on something.
        Extent beyond = path.IsEmpty
            ? TrackWalk.Around(front, uncertainty > Length.Zero ? uncertainty : new Length(1))
            : TrackWalk.Ahead(path[^1].Heading, path[^1].To, uncertainty)
                .Union(TrackWalk.Ahead(path[0].Heading.Reverse(), path[0].From, uncertainty));
        var footprint = new Footprint(Extent.Of(path), all.Union(beyond).RoundedOut());
        SelfCheck.TrackIsIntact(footprint.WithUncertainty);
        return footprint;
    }

    /// <summary>The likeliest path between two points, and all track that the path may take.</summary>
    public static (ValueList<Travel> Path, Extent All)? Between(Train? train, TrackPoint from, TrackPoint to)
    {
        Extent held = train?.HeldTrack() ?? Extent.Empty;
        if (TrackWalk.ShortestPath(from, to, LongestPath, block => block == to.Block || held.Enters(block)) is { } own)
        {
            return (own, Extent.Of(own));
        }

        if (TrackWalk.ShortestPath(from, to, LongestPath, _ => true) is not { } path)
        {
            return null;
        }

        Extent shortest = Extent.Of(path);
        return (path, shortest.Union(TrackWalk.BlocksBetween(from, to, shortest.Length + Detour)));
    }

    public static void RequireOnTheTrack(Case c, Footprint? footprint, Location head, Location rear)
    {
        int known = c.Reasons.Count;
        c.RequireKnown("head", head);
        c.RequireKnown("rear", rear);
        if (footprint is null && c.Reasons.Count == known)
        {
            c.Fail(ReasonCode.Route, "rear", $"no train can stand from {c.Track.Describe(rear)} to {c.Track.Describe(head)}");
        }
    }
}
