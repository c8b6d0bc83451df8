namespace Osc.Checker;

/// <summary>Within switching limits a train moves both ways, so the track behind it is not free.</summary>
internal static class SwitchingChecks
{
    [Requirement("OSC-17", "switching-limits")]
    public static void MarksTheSwitchingLimits(PtceaCase c)
    {
        if (c.Terms.Kind != AuthorityKind.Unidirectional || c.Route is null || c.Train is null)
        {
            return;
        }

        Extent marked = c.Terms.SwitchingTrack(c.Route);
        if (marked.Except(c.Train.SwitchingLimits) is { IsEmpty: false } extra)
        {
            c.Fail(ReasonCode.Mismatch, c.Route.FieldOf(extra.Shares),
                $"{c.Departure}: {c.Track.Describe(extra)} is bidirectional, but not within switching limits", extra);
        }

        if (c.Train.SwitchingLimits.Intersect(c.Route.Extent).Except(marked) is { IsEmpty: false } unmarked)
        {
            c.Fail(ReasonCode.Mismatch, c.Route.FieldOf(unmarked.Shares),
                $"{c.Departure}: {c.Track.Describe(unmarked)} is within switching limits, but not bidirectional", unmarked);
        }
    }

    [Requirement("OSC-58")]
    [Requirement("OSC-101")]
    public static void IsNotSwitching(RollupCase c)
    {
        if (IsSwitching(c.Train))
        {
            c.Fail(ReasonCode.Switching, "from", $"{c.Train!.Id} is under switching limits, and cannot roll up");
        }
    }

    public static bool IsSwitching(Train? train) =>
        train is not null && train.Ptceas.Exists(ptcea => ptcea.Terms.IsSwitching() && train.IsActive(ptcea));
}
