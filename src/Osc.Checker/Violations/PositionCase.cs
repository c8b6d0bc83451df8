namespace Osc.Checker;

/// <summary>02080: where the train is. Wherever that is outside its authority, the track is protected.</summary>
internal sealed class PositionCase : Case
{
    private static readonly Checklist<PositionCase> Checks = new(SenderHasTrain, IsOnTheTrack, IsNotOlder);

    private readonly PositionReport _report;
    private readonly Footprint? _footprint;

    public PositionCase(PositionReport report, Context context)
        : base(context, context.Received!.FindSendersTrain(context.Ledger))
    {
        _report = report;
        _footprint = Footprint.Of(Track, Train, report.Head, report.Rear, report.Uncertainty);
    }

    public override EventId Event => EventId.LocomotiveMessageRefused;

    [Requirement("DR-15")]
    public override void Apply(Changes changes)
    {
        // A repeat would put back track that the train has rolled up since.
        if (this.IsRepeat())
        {
            return;
        }

        var position =
            new Position(_report.Head, _report.Rear, Received.Stamp.Time, _footprint!.Occupied, _footprint.WithUncertainty);
        changes.Train = changes.Train with { Position = position, Onboard = changes.Train.Onboard!.Took(Received.Stamp) };
        FreeClearedExclusives(changes, position);
    }

    protected override void Check() => Checks.Run(this);

    [Requirement("OSC-45")]
    [Requirement("DR-3")]
    private void FreeClearedExclusives(Changes changes, Position position)
    {
        foreach (Ptcea ptcea in changes.Train.Ptceas)
        {
            if (ptcea.VoidAcknowledgedAt <= position.At && ptcea.SentTo == Received.Locomotive
                && !position.WithUncertainty.Shares(ptcea.Route.Extent))
            {
                changes.Free(ptcea, ArchiveCause.Voided);
            }
        }
    }

    [Requirement("DR-15")]
    private static void SenderHasTrain(PositionCase c) => c.RequireSendersTrain();

    [Requirement("OSC-79")]
    private static void IsOnTheTrack(PositionCase c) =>
        Footprint.RequireOnTheTrack(c, c._footprint, c._report.Head, c._report.Rear);

    [Requirement("DR-20")]
    private static void IsNotOlder(PositionCase c) => c.RequireNotOlder();
}
