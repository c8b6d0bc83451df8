namespace Osc.Checker;

/// <summary>02003: a crew ties its locomotive to a train.</summary>
internal sealed class TrainSelectionCase(SelectedTrainId message, Context context)
    : Case(context, context.Ledger.FindLive(message.Train))
{
    private static readonly Checklist<TrainSelectionCase> Checks = new(TrainIsLive, IsNotOlder);

    private readonly Train? _before = context.Received!.FindSendersTrain(context.Ledger);

    private string TrainId => message.Train;

    public override EventId Event => EventId.TrainSelectionRefused;

    public override Subject Describe(Subject subject) => subject with { Train = message.Train };

    [Requirement("OSC-7")]
    [Requirement("OSC-87")]
    [Requirement("DR-22")]
    public override void Apply(Changes changes)
    {
        if (this.IsRepeat())
        {
            return;
        }

        if (changes.Train.Locomotive != Received.Locomotive)
        {
            changes.OtherTrain = _before?.WithoutLocomotive();
            changes.Train = changes.Train.WithoutLocomotive() with
            {
                Onboard = new Onboard(Received.Locomotive!.Value, Received.Stamp.Time),
            };
        }

        changes.Train = changes.Train with { PollIndex = 0, DatasetListIndex = 0 };
        changes.Update(onboard => onboard.Took(Received.Stamp));
    }

    protected override void Check() => Checks.Run(this);

    [Requirement("OSC-7")]
    private static void TrainIsLive(TrainSelectionCase c) => c.RequireLiveTrain(c.TrainId);

    // A late selection must neither take the train from its next locomotive, nor the locomotive from its next train.
    [Requirement("DR-20")]
    private static void IsNotOlder(TrainSelectionCase c)
    {
        Stamp stamp = c.Received.Stamp;
        if (c.Train?.Locomotive == c.Received.Locomotive)
        {
            c.RequireNotOlder();
        }
        else if (c.Train?.Onboard?.NewestOf(stamp.Type)?.Time > stamp.Time
            || !stamp.IsAfter(c._before?.Onboard?.NewestOf(stamp.Type)))
        {
            c.Fail(ReasonCode.Stale, "time", "the train or the locomotive has a newer selection");
        }
    }
}
