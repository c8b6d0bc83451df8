namespace Osc.Checker;

/// <summary>01043: a bulletin's cancellation on its way to one train.</summary>
[Requirement("OSC-74")]
internal sealed class BulletinCancellationCase(BulletinCancellation message, Context context)
    : Case(context, context.Ledger.FindLive(message.Train))
{
    private static readonly Checklist<BulletinCancellationCase> Checks = new(IsAddressedToTheTrain, CadHasCancelledIt);

    [Requirement("OSC-75")]
    public override EventId Event => EventId.BulletinCancellationRefused;

    private BulletinCancellation Message => message;

    public override Subject Describe(Subject subject) => subject with { Train = message.Train, Bulletin = message.Bulletin };

    protected override void Check() => Checks.Run(this);

    [Requirement("OSC-73", "locomotive")]
    private static void IsAddressedToTheTrain(BulletinCancellationCase c) => c.RequireLiveTrainAndItsLocomotive(c.Message.Train);

    [Requirement("OSC-73", "cancelled")]
    [Requirement("OSC-73", "reference")]
    private static void CadHasCancelledIt(BulletinCancellationCase c)
    {
        if (c.Ledger.Bulletins.Find(c.Message.Bulletin)?.CancelledAt is null)
        {
            c.Fail(ReasonCode.NoRequest, "bulletin", $"CAD has not cancelled bulletin {c.Message.Bulletin}");
        }
    }
}
