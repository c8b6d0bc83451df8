namespace Osc.Checker;

/// <summary>A train gives up the track behind it, by its locomotive's word or by CAD's.</summary>
internal abstract class RollupCase : Case
{
    private static readonly Checklist<RollupCase> Checks = new(
        PtceaIsActive, PtceaIsUnidirectional, LimitIsWithinThePtcea, LeavesRoomForTheTrain, TrainHasTrackBeyond,
            SwitchingChecks.IsNotSwitching);

    protected RollupCase(PtceaId id, Location from, Train? train, Context context)
        : base(context, train)
    {
        (Id, From) = (id, from);
        Ptcea = train?.FindPtcea(id);
        SelfCheck.TrackIsIntact(Ptcea?.Route.Extent ?? Extent.Empty);
        Distance = Track.Locate(from) is { } point ? Ptcea?.Route.DistanceTo(point) : null;
    }

    public override EventId Event => EventId.RollupRefused;

    protected PtceaId Id { get; }

    protected Location From { get; }

    protected Ptcea? Ptcea { get; }

    /// <summary>How far the From limit moves, or null where the new one is not on the PTCEA.</summary>
    protected Length? Distance { get; }

    protected bool EndsTheAuthority => Distance is not null && Distance == Ptcea!.Route.Length;

    protected Extent Behind => Extent.Of(Ptcea!.Route.Slice(Length.Zero, Distance!.Value));

    private Length Room => Train!.Length + Settings.RollupMargin;

    [Requirement("OSC-26")]
    [Requirement("OSC-23")]
    [Requirement("DR-8")]
    public override void Apply(Changes changes)
    {
        if (Distance == Length.Zero)
        {
            return;
        }

        changes.Train = changes.Train with { Position = changes.Train.Position?.Without(Behind) };
        if (EndsTheAuthority)
        {
            changes.Free(Ptcea!, ArchiveCause.Cleared);
        }
        else
        {
            changes.Archive(new ArchivedPtcea(ArchiveCause.RolledUp, Ptcea!));
            changes.Train =
                changes.Train.With(Ptcea! with { Route = Ptcea.Route.RolledUpTo(From, Distance!.Value), RolledUp = true });
        }
    }

    [Requirement("OSC-27")]
    protected override void Check() => Checks.Run(this);

    [Requirement("OSC-25", "active")]
    [Requirement("DR-25")]
    private static void PtceaIsActive(RollupCase c)
    {
        c.RequireHeld(c.Ptcea, c.Id);
        c.RequireNotGivenUp(c.Id);
        if (c.Ptcea is not null && !c.Train!.IsActive(c.Ptcea))
        {
            c.Fail(ReasonCode.NotActive, "child", $"authority {c.Id} is held, but no longer active");
            c.Fail(ReasonCode.Stale, "child", $"authority {c.Id} has been replaced or voided");
        }
    }

    [Requirement("OSC-25", "unidirectional")]
    private static void PtceaIsUnidirectional(RollupCase c)
    {
        if (c.Ptcea is { IsUnidirectional: false })
        {
            c.Fail(ReasonCode.Kind, "authority", $"authority {c.Id} is {c.Ptcea.Terms.Kind.Name()}, and cannot be rolled up");
        }
    }

    [Requirement("OSC-25", "limit")]
    private static void LimitIsWithinThePtcea(RollupCase c)
    {
        c.RequireKnown("from", c.From);
        if (c.Ptcea is not null && c.Distance is null)
        {
            c.Fail(ReasonCode.RollupLimit, "from",
                $"{c.Track.Describe(c.From)} is not within authority {c.Id}, {c.Track.Describe(c.Ptcea.Route.Extent)}");
        }
    }

    [Requirement("OSC-25", "limit")]
    [Requirement("DR-8")]
    private static void LeavesRoomForTheTrain(RollupCase c)
    {
        if (c.Distance > Length.Zero && !c.EndsTheAuthority && c.Ptcea!.Route.Length - c.Distance.Value is var left
            && left < c.Room)
        {
            c.Fail(ReasonCode.RollupLimit, "from",
                $"{c.Track.Describe(c.From)} leaves {left}, but the train and the margin need {c.Room}");
        }
    }

    [Requirement("OSC-23")]
    [Requirement("OSC-20")]
    [Requirement("DR-8")]
    private static void TrainHasTrackBeyond(RollupCase c)
    {
        if (c.EndsTheAuthority && !TrackBeyond.IsAllNonQmb(c.Ptcea!.Route) && !TrackBeyond.IsHeld(c.Train!, c.Ptcea, c.Room))
        {
            c.Fail(ReasonCode.RollupLimit, "from",
                $"{c.Track.Describe(c.From)} is the To limit, and beyond it is neither non-QMB track "
                + "nor a confirmed authority with room for the train");
        }
    }
}
