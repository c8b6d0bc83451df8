namespace Osc.Checker;

/// <summary>A PTCEA's limits, against the track and every other train.</summary>
internal static class LimitChecks
{
    [Requirement("OSC-17", "route")]
    [Requirement("OSC-79")]
    public static void IsOnePath(PtceaCase c) => c.ReportFaults(c.RouteFaults);

    [Requirement("OSC-17", "territory")]
    [Requirement("OSC-42", "territory")]
    public static void IsOnQmbTrack(PtceaCase c)
    {
        if (c.Route?.Extent.Except(c.Route.Extent.QmbPart()) is { IsEmpty: false } outside)
        {
            c.Fail(ReasonCode.OutsideTerritory, c.Route.FieldOf(outside.Shares), $"{c.Track.Describe(outside)} is not QMB track",
                outside);
        }
    }

    [Requirement("OSC-17", "overlap")]
    [Requirement("OSC-42", "overlap")]
    [Requirement("OSC-50")]
    [Requirement("OSC-54", "joint-occupants")]
    [Requirement("DR-11")]
    public static void OverlapsNoAuthority(PtceaCase c)
    {
        foreach (Claim claim in c.Conflicts)
        {
            if (!claim.IsProtectedTrack && claim.Excludes(c.Terms.Kind))
            {
                c.ReportConflict(c.Route!, claim);
            }
        }
    }

    [Requirement("OSC-17", "protected-track")]
    [Requirement("OSC-42", "protected-track")]
    public static void MeetsNoProtectedTrack(PtceaCase c)
    {
        foreach (Claim claim in c.Conflicts)
        {
            if (claim.IsProtectedTrack)
            {
                c.ReportConflict(c.Route!, claim);
            }
        }
    }

    public static void ReportConflict(this Case c, Route route, Claim claim)
    {
        string other = c.Ledger.Get(claim.Train).Id;
        Dispute dispute = Dispute.Between(route.Extent, claim.Extent)!;
        c.Fail(
            claim.IsProtectedTrack ? ReasonCode.ProtectedTrack : ReasonCode.Overlap,
            route.FieldOf(segment => Dispute.Between(segment, claim.Extent) is not null),
            dispute.Describe(
                claim.IsProtectedTrack ? $"{other}'s protected track" : $"{other}'s authority {claim.Ptcea}", c.Track),
            dispute.Track,
            other);
    }
}
