namespace Osc.Checker;

/// <summary>02042: the locomotive has a bulletin, or has refused it.</summary>
internal sealed class BulletinConfirmationCase(BulletinConfirmation message, Context context)
    : Case(context, context.Received!.FindSendersTrain(context.Ledger))
{
    private static readonly Checklist<BulletinConfirmationCase> Checks = new(SenderHasTrain, AnswersABulletin, IsNotAnOldAnswer);

    public override EventId Event => EventId.LocomotiveMessageRefused;

    private uint Number => message.Bulletin;

    private BulletinReceipt? Receipt => Train?.Onboard!.Bulletins.Find(receipt => receipt.Bulletin == Number);

    private bool IsRepeat => Receipt?.LastAnswer == Received.Stamp;

    public override Subject Describe(Subject subject) => subject with { Bulletin = Number };

    [Requirement("OSC-71")]
    [Requirement("DR-27")]
    public override void Apply(Changes changes)
    {
        if (!IsRepeat)
        {
            BulletinReceipt answered = Receipt! with { Confirmed = message.Ack.IsPositive, LastAnswer = Received.Stamp };
            changes.Update(onboard => onboard with { Bulletins = onboard.Bulletins.With(answered, Ledger) });
        }
    }

    protected override void Check() => Checks.Run(this);

    [Requirement("OSC-71")]
    private static void SenderHasTrain(BulletinConfirmationCase c) => c.RequireSendersTrain();

    [Requirement("OSC-71")]
    [Requirement("DR-17")]
    private static void AnswersABulletin(BulletinConfirmationCase c)
    {
        if (c.Train is not null && c.Receipt is null)
        {
            c.Fail(ReasonCode.NoRequest, "bulletin", $"locomotive {c.Received.Locomotive} has not been sent bulletin {c.Number}");
        }
    }

    /// <summary>
    /// The answer does not say which terms it is for, so one from before the new ones were sent cannot confirm them.
    /// </summary>
    [Requirement("DR-27")]
    private static void IsNotAnOldAnswer(BulletinConfirmationCase c)
    {
        Stamp stamp = c.Received.Stamp;
        if (!c.IsRepeat && (!stamp.IsAfter(c.Receipt?.LastAnswer) || stamp.Time < c.Receipt?.At))
        {
            c.Fail(ReasonCode.Stale, "time", $"bulletin {c.Number} has been changed or answered since");
        }
    }
}
