namespace Osc.Checker;

/// <summary>A PTCEA must not leave out track that its train may stand on.</summary>
internal static class OccupancyChecks
{
    /// <summary>The start of the old limits, up to where the new ones first have them.</summary>
    public static Extent LeftBehind(Route old, Route proposed)
    {
        Length kept = old.DistanceToFirst(proposed.Extent) ?? old.Length;
        return kept == Length.Zero ? Extent.Empty : Extent.Of(old.Slice(Length.Zero, kept));
    }

    [Requirement("OSC-17", "occupied-track")]
    [Requirement("DR-7")]
    [Requirement("DR-9")]
    public static void FromLimitStaysBehindTheTrain(IssuanceCase c)
    {
        if (!c.LeftBehind.IsEmpty && !NonQmbRollup.IsAsAsked(c))
        {
            c.Fail(ReasonCode.OccupiedTrack, "segments[0].from",
                $"it leaves out {c.Track.Describe(c.LeftBehind)}, which {c.Terms.Train} has not rolled up", c.LeftBehind);
        }
    }

    [Requirement("OSC-17", "occupied-track")]
    [Requirement("OSC-42", "occupied-track")]
    [Requirement("DR-7")]
    public static void CoversLastPosition(IssuanceCase c)
    {
        if (c.Route is null || c.Train?.Position is not { } position)
        {
            return;
        }

        Extent uncovered = position.Occupied.QmbPart().Except(c.Route.Extent);
        foreach (Ptcea other in c.Train.Ptceas)
        {
            uncovered = other.Id.Authority != c.Terms.Id.Authority && c.Train.IsActive(other)
                ? uncovered.Except(other.Route.Extent)
                : uncovered;
        }

        if (!uncovered.IsEmpty)
        {
            c.Fail(ReasonCode.OccupiedTrack, "segments",
                $"it leaves out {c.Track.Describe(uncovered)}, where {c.Train.Id} last reported itself", uncovered);
        }
    }
}
