namespace Osc.Checker;

/// <summary>What an exclusive bidirectional PTCEA must meet beyond any other.</summary>
internal static class ExclusiveChecks
{
    [Requirement("OSC-42", "same-limits")]
    [Requirement("DR-13")]
    public static void IsShortOnlyForAnotherTrain(PtceaCase c)
    {
        if (c.Terms.Kind == AuthorityKind.Exclusive && c.OthersInCadLimits.IsEmpty)
        {
            RequireWholeLimits(c);
        }
    }

    /// <summary>Without VRTL, the leaving train's rear may be further back than its rollup says.</summary>
    [Requirement("OSC-42", "restricted-speed")]
    [Requirement("OSC-47")]
    [Requirement("OSC-49")]
    [Requirement("DR-13")]
    public static void IsRestrictedBehindTrainWithoutVrtl(PtceaCase c)
    {
        if (!c.Terms.RestrictedSpeed && !c.TakesRestrictedSpeedOff
            && Holders(c).FirstOrDefault(train => !train.LastRollupHadVrtl) is { } holder)
        {
            c.Fail(ReasonCode.RestrictedSpeed, "restrictedSpeed",
                $"it needs restricted speed: {holder.Id} is within the CAD limits, and has made no rollup or its last one lacked VRTL",
                otherTrain: holder.Id);
        }
    }

    [Requirement("OSC-48")]
    [Requirement("DR-13")]
    public static void RestrictionComesOffOnlyWhenClear(PtceaCase c)
    {
        if (c.TakesRestrictedSpeedOff && Holders(c).FirstOrDefault() is { } holder)
        {
            c.Fail(ReasonCode.RestrictedSpeed, "restrictedSpeed",
                $"restricted speed must stay on while {holder.Id} holds some of the CAD limits", otherTrain: holder.Id);
        }
    }

    public static void RequireWholeLimits(PtceaCase c)
    {
        if (c.Route is not null && c.Parent?.Route.Extent.QmbPart().Except(c.Route.Extent) is { IsEmpty: false } missing)
        {
            c.Fail(ReasonCode.Mismatch, "segments",
                $"{c.Departure}: it leaves out {c.Track.Describe(missing)} of request {c.Parent.Number}", missing);
        }
    }

    private static IEnumerable<Train> Holders(PtceaCase c) =>
        c.OthersInCadLimits.RemoveAll(claim => claim.IsProtectedTrack).Select(claim => c.Ledger.Get(claim.Train));
}
