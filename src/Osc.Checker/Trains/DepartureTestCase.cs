namespace Osc.Checker;

/// <summary>02011: the departure test tells what the onboard software can do.</summary>
internal sealed class DepartureTestCase(DepartureTestReport message, Context context)
    : Case(context, context.Ledger.FindLive(message.Train))
{
    private static readonly Checklist<DepartureTestCase> Checks = new(TrainIsLive, IsFromItsLocomotive, IsNotOlder);

    private string TrainId => message.Train;

    public override EventId Event => EventId.DepartureTestRefused;

    public override Subject Describe(Subject subject) => subject with { Train = message.Train };

    [Requirement("OSC-5")]
    [Requirement("OSC-6")]
    [Requirement("DR-22")]
    public override void Apply(Changes changes)
    {
        Capability capability = !message.Passed
            ? Capability.Unknown
            : Settings.Software.Find(version => version.Matches(message.Software))?.Capability ?? Capability.NonQmb;
        changes.Update(onboard => onboard.Took(Received.Stamp) with { Software = message.Software, Capability = capability });
        changes.Train = changes.Train with
        {
            LastRollupHadVrtl = changes.Train.LastRollupHadVrtl && capability == Capability.QmbWithVrtl,
        };
    }

    protected override void Check() => Checks.Run(this);

    [Requirement("OSC-5")]
    private static void TrainIsLive(DepartureTestCase c) => c.RequireLiveTrain(c.TrainId);

    [Requirement("DR-22")]
    private static void IsFromItsLocomotive(DepartureTestCase c) => c.RequireTrainsLocomotive();

    [Requirement("DR-20")]
    private static void IsNotOlder(DepartureTestCase c) => c.RequireNotOlder();
}
