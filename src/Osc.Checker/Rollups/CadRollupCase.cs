namespace Osc.Checker;

/// <summary>The dispatcher rolls up for a train that cannot. It frees track at once.</summary>
internal sealed class CadRollupCase(CadRollup message, Context context)
    : RollupCase(message.Id, message.From, context.Ledger.FindHolder(message.Train, message.Id.Authority), context)
{
    private static readonly Checklist<CadRollupCase> Checks = new(TrainIsKnown, CadSpeaksForIt);

    private string TrainId => message.Train;

    public override Subject Describe(Subject subject) => Id.Describe(subject) with { Train = message.Train };

    public override void Apply(Changes changes)
    {
        changes.Train = changes.Train with { LastRollupHadVrtl = false };
        base.Apply(changes);
    }

    protected override void Check()
    {
        Checks.Run(this);
        base.Check();
    }

    [Requirement("OSC-25", "active")]
    private static void TrainIsKnown(CadRollupCase c) => c.RequireLiveTrain(c.TrainId);

    [Requirement("DR-2")]
    private static void CadSpeaksForIt(CadRollupCase c) => c.RequireCadSpeaksFor(c.Ptcea);
}
