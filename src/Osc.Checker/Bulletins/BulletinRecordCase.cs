namespace Osc.Checker;

/// <summary>02040 and 02043: the crew has seen a bulletin, or the locomotive has dropped one. Both are only recorded.</summary>
internal sealed class BulletinRecordCase(uint bulletin, Context context)
    : Case(context, context.Received!.FindSendersTrain(context.Ledger))
{
    private static readonly Checklist<BulletinRecordCase> Checks = new(SenderHasTrain);

    public override EventId Event => EventId.LocomotiveMessageRefused;

    public override Subject Describe(Subject subject) => subject with { Bulletin = bulletin };

    protected override void Check() => Checks.Run(this);

    [Requirement("DR-17")]
    private static void SenderHasTrain(BulletinRecordCase c) => c.RequireSendersTrain();
}
