namespace Osc.Checker;

/// <param name="HasTurnedOff">It has left the follower's route, so the office may or may not count it as leading.</param>
internal sealed record Leader(Train Train, bool HasTurnedOff);

/// <summary>
/// Works out who leads whom, on the limits as CAD gave them. It is worked out afresh each time, so there is no flag that
/// could outlive its cause.
/// </summary>
[Requirement("OSC-28")]
[Requirement("OSC-29")]
[Requirement("DR-10")]
internal static class Leaders
{
    /// <param name="route">The follower's PTCEA, active or proposed.</param>
    public static Leader? Find(Ledger ledger, Train follower, CadAuthority request, Route route)
    {
        if (request.Request.Kind != AuthorityKind.Unidirectional || request.Route.DistanceTo(route.Start) is not { } from)
        {
            return null;
        }

        Extent ahead = Extent.Of(request.Route.Slice(from, request.Route.Length));
        Claim[] nearestFirst = [.. OthersOn(ledger, ahead, follower.Serial)
            .OrderBy(claim => request.Route.DistanceToFirst(claim.Extent.Intersect(ahead)))];

        // A train's protected track may lie behind its own authority. Any other train's stands between the two.
        Claim? nearest = nearestFirst.FirstOrDefault(claim => !claim.IsProtectedTrack && claim.Train == nearestFirst[0].Train);
        if (nearest is { Kind: AuthorityKind.Unidirectional, Ptcea: { } id } && ledger.Get(nearest.Train) is var train
            && MovingWith(train, id.Authority, request) is not null)
        {
            return new Leader(train, HasTurnedOff: false);
        }

        return FindBeyond(ledger, follower, request, from, ahead);
    }

    /// <summary>A leader that has left the track which the two requests share, with no other train behind it.</summary>
    [Requirement("DR-28")]
    private static Leader? FindBeyond(Ledger ledger, Train follower, CadAuthority request, Length start, Extent ahead)
    {
        var leaders = new List<(Leader Leader, Length Beyond)>();
        foreach ((long serial, uint number) in ledger.RequestsOn(ahead).Where(other => other.Train != follower.Serial))
        {
            Train train = ledger.Get(serial);
            if (MovingWith(train, number, request) is not ({ } theirs, { } ptcea))
            {
                continue;
            }

            Length parting = theirs.DistanceToLast(ahead)!.Value;
            if (theirs.DistanceTo(ptcea.Route.Start) is { } from && from >= parting)
            {
                Extent between =
                    Extent.Of(request.Route.Slice(start, request.Route.DistanceToLast(theirs.Extent)!.Value)
                    .Join(theirs.Slice(parting, from)));
                if (OthersOn(ledger, between, follower.Serial).All(claim => claim.Train == serial))
                {
                    leaders.Add(
                        (new Leader(train, HasTurnedOff: theirs.DistanceTo(request.Route.End) != parting), from - parting));
                }
            }
        }

        return leaders.OrderBy(found => (found.Leader.HasTurnedOff, found.Beyond)).Select(found => found.Leader).FirstOrDefault();
    }

    private static IEnumerable<Claim> OthersOn(Ledger ledger, Extent extent, long follower) =>
        ledger.Conflicts.FindSharing(extent).Where(claim => claim.Train != follower);

    /// <summary>
    /// Another train's CAD limits and active PTCEA, where those limits overlap the request's in the same direction.
    /// </summary>
    private static (Route CadLimits, Ptcea Ptcea)? MovingWith(Train train, uint number, CadAuthority request) =>
        train.FindActive(number) is { IsUnidirectional: true } ptcea
        && train.FindCadAuthority(number)!.Route is var limits && limits.Extent.Shares(request.Route.Extent)
        && limits.RunsWith(request.Route)
            ? (limits, ptcea)
            : null;
}
