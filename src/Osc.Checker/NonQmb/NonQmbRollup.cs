namespace Osc.Checker;

/// <summary>
/// A train with no QMB software frees track in three steps: it asks, it is sent a new PTCEA, and it confirms that.
/// </summary>
[Requirement("DR-9")]
internal static class NonQmbRollup
{
    /// <summary>
    /// Step one. The next PTCEA need not cover the track behind the limit asked for, but the train still holds it.
    /// </summary>
    [Requirement("OSC-59")]
    public static void Ask(Changes changes, PtceaId id, Location from, Extent behind)
    {
        Train train = changes.Train;
        changes.Train = train.With(train.FindCadAuthority(id.Authority)! with { RollupWanted = from }) with
        {
            Position = train.Position is { } position ? position with { Occupied = position.Occupied.Except(behind) } : null,
        };
    }

    /// <summary>
    /// The request stands until a PTCEA meets it, or lets the train move back over the track that it said it had left.
    /// </summary>
    [Requirement("OSC-58")]
    public static Location? StillWanted(IssuanceCase c) =>
        c.LeftBehind.IsEmpty && c.Terms.Kind == AuthorityKind.Unidirectional && !c.Terms.IsSwitching()
            && c.Active?.Route.RunsWith(c.Route!) == true
            ? c.Parent!.RollupWanted
            : null;

    public static bool Applies(IssuanceCase c) => !c.LeftBehind.IsEmpty && c.Train is { IsQmb: false, Onboard: not null };

    public static bool IsAsAsked(IssuanceCase c) =>
        Applies(c) && c.Parent!.RollupWanted is { } wanted
        && c.Active!.Route.DistanceTo(c.Track.Locate(wanted)!.Value) == c.LeftBehind.Length
        && c.Active.Route.DistanceTo(c.Route!.Start) == c.LeftBehind.Length;

    [Requirement("OSC-60", "request")]
    public static void WasAskedFor(IssuanceCase c)
    {
        if (Applies(c) && c.Parent!.RollupWanted is null)
        {
            c.Fail(ReasonCode.NoRequest, "segments[0].from", $"{c.Terms.Train} has not asked for a rollup");
        }
    }

    /// <summary>The limit asked for was checked against the active PTCEA when the request came.</summary>
    [Requirement("OSC-60", "from-limit")]
    [Requirement("OSC-60", "within-active")]
    public static void MovesFromToTheLimitAsked(IssuanceCase c)
    {
        if (Applies(c) && c.Parent!.RollupWanted is { } wanted && !IsAsAsked(c))
        {
            c.Fail(ReasonCode.Mismatch, "segments[0].from", $"{c.Terms.Train} asked to roll up to {c.Track.Describe(wanted)}");
        }
    }

    /// <summary>Step three. Track on which the train has reported itself since it asked stays protected.</summary>
    [Requirement("OSC-63")]
    public static void Complete(Changes changes, Ptcea ptcea)
    {
        if (!ptcea.RollsOff.IsEmpty && changes.Train.Position is { } position)
        {
            changes.Train = changes.Train with { Position = position.Without(ptcea.RollsOff.Except(position.Occupied)) };
        }
    }
}
