namespace Osc.Checker;

/// <summary>02010: the onboard state, which decides whether the train enforces its authorities.</summary>
internal sealed class SystemStateCase(LocomotiveSystemState message, Context context)
    : Case(context, context.Ledger.FindLive(message.Train))
{
    private static readonly Checklist<SystemStateCase> Checks = new(TrainIsLive, IsFromItsLocomotive, IsNotOlder);

    private string TrainId => message.Train;

    public override EventId Event => EventId.SystemStateRefused;

    public override Subject Describe(Subject subject) => subject with { Train = message.Train };

    [Requirement("OSC-8")]
    [Requirement("OSC-64")]
    [Requirement("OSC-65")]
    public override void Apply(Changes changes)
    {
        // A repeat says nothing of the state now, which a loss of communication may have made unknown.
        if (this.IsRepeat())
        {
            return;
        }

        changes.Update(onboard => onboard.Took(Received.Stamp) with { State = message.State });
        if (changes.Train.Onboard is { State: OnboardState.Active, SubscribedToAll: true } active)
        {
            changes.Send(new SubscriptionChange(changes.Train.Id, active.Locomotive, Settings.Subscription));
            changes.Update(onboard => onboard with { SubscribedToAll = false });
        }
    }

    protected override void Check() => Checks.Run(this);

    [Requirement("OSC-8")]
    private static void TrainIsLive(SystemStateCase c) => c.RequireLiveTrain(c.TrainId);

    [Requirement("DR-18")]
    private static void IsFromItsLocomotive(SystemStateCase c) => c.RequireTrainsLocomotive();

    [Requirement("DR-20")]
    private static void IsNotOlder(SystemStateCase c) => c.RequireNotOlder();
}
