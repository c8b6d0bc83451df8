namespace Osc.Checker;

/// <summary>CAD activates a train.</summary>
internal sealed class ActivationCase(TrainActivation message, Context context)
    : Case(context, context.Ledger.FindLive(message.Train))
{
    private static readonly Checklist<ActivationCase> Checks = new(IdIsDistinct, HasLength);

    private TrainActivation Message => message;

    public override EventId Event => EventId.CadMessageRefused;

    public override Subject Describe(Subject subject) => subject with { Train = message.Train };

    /// <summary>A new train has no locomotive, so it is NENC.</summary>
    [Requirement("OSC-4")]
    [Requirement("OSC-87")]
    [Requirement("DR-23")]
    public override void Apply(Changes changes)
    {
        if (Train is not null)
        {
            changes.Train = Train with { Subdivisions = message.Subdivisions.AsSet(), Length = message.Length };
        }
        else if (message.Subdivisions.Exists(Track.HasQmbTrack))
        {
            changes.Counters = changes.Counters with { LastTrainSerial = changes.Counters.LastTrainSerial + 1 };
            changes.Train =
                new Train(changes.Counters.LastTrainSerial, message.Train, message.Subdivisions.AsSet(), message.Length);
        }
    }

    protected override void Check() => Checks.Run(this);

    // Two trains under one record would never conflict with each other.
    [Requirement("DR-23")]
    private static void IdIsDistinct(ActivationCase c) =>
        c.RequireEqual("train", c.Message.Train, c.Train?.Id ?? c.Message.Train, "a live train");

    [Requirement("OSC-4")]
    private static void HasLength(ActivationCase c)
    {
        if (c.Message.Length <= Length.Zero)
        {
            c.Fail(ReasonCode.Malformed, "lengthFt", "a train's length must be above 0 ft");
        }
    }
}
