namespace Osc.Checker;

/// <summary>02050: a QMB train rolls up; any other asks to.</summary>
internal sealed class LocomotiveRollupCase(Rollup message, Context context)
    : RollupCase(message.Id, message.From, context.Received!.FindSendersTrain(context.Ledger), context)
{
    private static readonly Checklist<LocomotiveRollupCase> Checks =
        new(SenderHasTrain, IsFromTheAddressee, VrtlIsFitted, NonQmbTrainStaysIn);

    private bool Vrtl => message.Vrtl;

    [Requirement("OSC-101")]
    public override EventId Event => SwitchingChecks.IsSwitching(Train) ? EventId.RollupWhileSwitching : base.Event;

    public override Subject Describe(Subject subject) => Id.Describe(subject);

    /// <summary>
    /// A late rollup is still true of the track, but cannot vouch for VRTL now, nor say what the crew now wants.
    /// </summary>
    [Requirement("OSC-47")]
    [Requirement("OSC-49")]
    [Requirement("DR-20")]
    public override void Apply(Changes changes)
    {
        bool isNewest = Received.Stamp.IsAfter(this.Newest(message.Type));
        changes.Train = changes.Train with
        {
            LastRollupHadVrtl = isNewest ? Vrtl : changes.Train.LastRollupHadVrtl && (Vrtl || Distance == Length.Zero),
            Onboard = changes.Train.Onboard!.Took(Received.Stamp),
        };
        if (changes.Train.IsQmb)
        {
            base.Apply(changes);
        }
        else if (isNewest && Distance > Length.Zero)
        {
            NonQmbRollup.Ask(changes, Id, From, Behind);
        }
    }

    protected override void Check()
    {
        Checks.Run(this);
        base.Check();
    }

    [Requirement("OSC-25", "active")]
    private static void SenderHasTrain(LocomotiveRollupCase c) => c.RequireSendersTrain();

    [Requirement("DR-2")]
    private static void IsFromTheAddressee(LocomotiveRollupCase c) => c.RequireAddressee(c.Id);

    [Requirement("OSC-25", "vrtl")]
    [Requirement("OSC-6")]
    private static void VrtlIsFitted(LocomotiveRollupCase c)
    {
        if (c.Vrtl && c.Train is { Onboard.Capability: not Capability.QmbWithVrtl })
        {
            c.Fail(ReasonCode.Vrtl, "vrtl", $"it claims VRTL, which the software of {c.Train.Id} is not known to have");
        }
    }

    [Requirement("DR-9")]
    private static void NonQmbTrainStaysIn(LocomotiveRollupCase c)
    {
        if (c.EndsTheAuthority && !c.Train!.IsQmb)
        {
            c.Fail(ReasonCode.RollupLimit, "from", $"{c.Train.Id} is not a QMB train, and ends an authority by a void");
        }
    }
}
