namespace Osc.Checker;

/// <summary>The dispatcher, having made sure by other means, lifts a train's protected track.</summary>
internal sealed class ProtectionReleaseCase(ProtectionRelease message, Context context)
    : Case(context, Find(context.Ledger, message.Train))
{
    private static readonly Checklist<ProtectionReleaseCase> Checks = new(TrainIsKnown, NamesOneTrain);

    public override EventId Event => EventId.CadMessageRefused;

    private string TrainId => message.Train;

    public override Subject Describe(Subject subject) => subject with { Train = message.Train };

    /// <summary>The part of the position that lies within an authority stays on record, to be protected if that ends.</summary>
    [Requirement("DR-15")]
    [Requirement("DR-29")]
    public override void Apply(Changes changes)
    {
        Position? position = changes.Train.Position;
        changes.Train = changes.Train with
        {
            Violation = null,
            Position = position?.Without(position.WithUncertainty.Except(changes.Train.HeldTrack())),
        };
    }

    protected override void Check() => Checks.Run(this);

    [Requirement("DR-29")]
    private static void TrainIsKnown(ProtectionReleaseCase c) => c.RequireLiveTrain(c.TrainId);

    /// <summary>Otherwise a release for the live train, sent twice, would also lift the track of a terminated one.</summary>
    [Requirement("DR-29")]
    private static void NamesOneTrain(ProtectionReleaseCase c)
    {
        if (c.Train is { Terminated: false } && c.Ledger.AllNamed(c.TrainId).Count(train => !train.ProtectedTrack().IsEmpty) > 1)
        {
            c.Fail(ReasonCode.Mismatch, "train", $"both the live {c.TrainId} and a terminated one have protected track");
        }
    }

    [Requirement("DR-29")]
    private static Train? Find(Ledger ledger, string id) =>
        ledger.AllNamed(id).OrderBy(train => (train.ProtectedTrack().IsEmpty, train.Terminated)).FirstOrDefault();
}
