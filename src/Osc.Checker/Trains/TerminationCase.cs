namespace Osc.Checker;

/// <summary>CAD terminates a train. Its cars may still stand there, so no track is freed.</summary>
internal sealed class TerminationCase(TrainTermination message, Context context)
    : Case(context, context.Ledger.FindLive(message.Train))
{
    private static readonly Checklist<TerminationCase> Checks = new(TrainIsLive);

    private string TrainId => message.Train;

    public override EventId Event => EventId.TerminationRefused;

    public override Subject Describe(Subject subject) => subject with { Train = message.Train };

    [Requirement("OSC-9")]
    [Requirement("OSC-88")]
    [Requirement("DR-1")]
    public override void Apply(Changes changes)
    {
        changes.Train = changes.Train.WithoutLocomotive() with
        {
            Terminated = true,
            PollIndex = 0,
            DatasetListIndex = 0,
            Position = changes.Train.Position is { } position && BearsOnQmbTrack(position.WithUncertainty) ? position : null,
        };
        foreach (CadAuthority authority in changes.Train.CadAuthorities)
        {
            changes.CloseIfUnused(authority, ArchiveCause.Terminated);
        }
    }

    protected override void Check() => Checks.Run(this);

    [Requirement("OSC-9")]
    private static void TrainIsLive(TerminationCase c) => c.RequireLiveTrain(c.TrainId);

    // A train that ends in a yard would otherwise stay on the list for ever, protecting track that no PTCEA can reach.
    private static bool BearsOnQmbTrack(Extent extent) => extent.Stretches.Exists(
        stretch => stretch.Block.Data.Qmb
            || stretch.Block.Foulings.Exists(zone => zone.Here.Shares(stretch) && !zone.Across.QmbPart().IsEmpty));
}
