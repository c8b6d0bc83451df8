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
        Route limits = request.Route;

        // Once CAD has modified a request, either train may hold track behind it.
        if (request.Request.Kind != AuthorityKind.Unidirectional || limits.DistanceToFirst(route.Extent) is not { } from)
        {
            return null;
        }

        var view = new View(ledger, follower.Serial, limits, from, Extent.Of(limits.Slice(from, limits.Length)));
        return FindNearest(view) ?? FindBeyond(view);
    }

    /// <summary>A train's CAD limits and active PTCEA, where that is unidirectional and CAD has not since reversed it.</summary>
    public static (Route CadLimits, Ptcea Ptcea)? Moving(Train train, uint authority) =>
        train.FindActive(authority) is { IsUnidirectional: true } ptcea
        && train.FindCadAuthority(authority)!.Route is var limits && ptcea.Route.RunsWith(limits)
            ? (limits, ptcea)
            : null;

    /// <summary>The first train on the follower's way, if it is going the same way there.</summary>
    private static Leader? FindNearest(View view)
    {
        // A train's protected track may lie behind its own authority. Any other train's stands between the two.
        ValueList<Claim> others = view.OthersOn(view.Ahead);
        long? first = view.Nearest(others)?.Train;
        Claim? nearest = view.Nearest(others.RemoveAll(claim => claim.Train != first || claim.IsProtectedTrack));
        if (nearest is not { Kind: AuthorityKind.Unidirectional, Ptcea: { } id })
        {
            return null;
        }

        // Round a loop, two requests can also share track in opposite directions. Only where the train is counts.
        Train train = view.Ledger.Get(nearest.Train);
        return Moving(train, id.Authority) is ({ } theirs, _) && view.Limits.SharedOneWay(theirs).Shares(view.Ahead)
            && view.DistanceTo(view.Limits.SharedOneWay(train.FindPtcea(id)!.Route)) == view.DistanceTo(nearest.Extent)
                ? new Leader(train, HasTurnedOff: false)
                : null;
    }

    /// <summary>A leader that has left the track which the two requests share, with no other train behind it.</summary>
    [Requirement("DR-28")]
    private static Leader? FindBeyond(View view) => view.Ledger.RequestsOn(view.Ahead)
        .Where(other => other.Train != view.Follower)
        .Select(other => AsLeaderBeyond(view, view.Ledger.Get(other.Train), other.Authority))
        .Where(found => found is not null)
        .MinBy(found => (found!.Value.Leader.HasTurnedOff, found.Value.Beyond))?.Leader;

    private static (Leader Leader, Length Beyond)? AsLeaderBeyond(View view, Train train, uint authority)
    {
        if (Moving(train, authority) is not ({ } theirs, { } ptcea) || theirs.DistanceTo(ptcea.Route.Start) is not { } rear)
        {
            return null;
        }

        Extent passed =
            view.Limits.SharedOneWay(theirs).Intersect(view.Ahead).Intersect(Extent.Of(theirs.Slice(Length.Zero, rear)));
        if (theirs.DistanceToLast(passed) is not { } parting)
        {
            return null;
        }

        Length end = view.Limits.DistanceToLast(passed)!.Value;
        Extent between = Extent.Of(view.Limits.Slice(view.From, end).Join(theirs.Slice(parting, rear)));
        return view.OthersOn(between).Exists(claim => claim.Train != train.Serial)
            ? null
            : (new Leader(train, HasTurnedOff: end != view.Limits.Length), rear - parting);
    }

    /// <summary>The follower's CAD limits, and the part of them that lies ahead of its From limit.</summary>
    private sealed record View(Ledger Ledger, long Follower, Route Limits, Length From, Extent Ahead)
    {
        public ValueList<Claim> OthersOn(Extent extent) =>
            Ledger.Conflicts.FindSharing(extent).RemoveAll(claim => claim.Train == Follower);

        public Claim? Nearest(ValueList<Claim> claims) =>
            claims is [Claim only] ? only : claims.MinBy(claim => DistanceTo(claim.Extent));

        public Length? DistanceTo(Extent extent) => Limits.DistanceToFirst(extent.Intersect(Ahead));
    }
}
