namespace Osc.Checker;

/// <summary>CAD grants a follower permission to enter a block that does not report clear, or takes it back.</summary>
internal sealed class BlockEntryCase(BlockEntry message, Context context) : Case(context, context.Ledger.FindLive(message.Train))
{
    private static readonly Checklist<BlockEntryCase> Checks = new(TrainIsLive);

    private string TrainId => message.Train;

    public override EventId Event => EventId.CadMessageRefused;

    public override Subject Describe(Subject subject) => subject with { Train = message.Train };

    [Requirement("OSC-17", "block-entry-cancelled")]
    public override void Apply(Changes changes)
    {
        if (changes.Train.BlockEntry != message.Granted)
        {
            changes.Train = changes.Train with
            {
                BlockEntry = message.Granted,
                PermissionChanges = changes.Train.PermissionChanges + 1,
            };
        }
    }

    protected override void Check() => Checks.Run(this);

    [Requirement("OSC-17", "type-15")]
    private static void TrainIsLive(BlockEntryCase c) => c.RequireLiveTrain(c.TrainId);
}
