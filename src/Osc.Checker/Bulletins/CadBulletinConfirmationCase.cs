namespace Osc.Checker;

/// <summary>CAD says that a NENC train's crew has a bulletin.</summary>
internal sealed class CadBulletinConfirmationCase(CadBulletinConfirmation message, Context context)
    : Case(context, context.Ledger.FindLive(message.Train))
{
    private static readonly Checklist<CadBulletinConfirmationCase> Checks = new(TrainIsNenc, NamesABulletin);

    public override EventId Event => EventId.CadMessageRefused;

    private CadBulletinConfirmation Message => message;

    public override Subject Describe(Subject subject) => subject with { Train = message.Train, Bulletin = message.Bulletin };

    [Requirement("DR-17")]
    public override void Apply(Changes changes)
    {
        var receipt =
            new BulletinReceipt(message.Bulletin, Ledger.Bulletins.Get(message.Bulletin).Revision, Now, Confirmed: true);
        changes.Train = changes.Train with { ReadToCrew = changes.Train.ReadToCrew.With(receipt, Ledger) };
    }

    protected override void Check() => Checks.Run(this);

    [Requirement("DR-17")]
    private static void TrainIsNenc(CadBulletinConfirmationCase c)
    {
        c.RequireLiveTrain(c.Message.Train);
        if (c.Train is { IsEnforcing: true })
        {
            c.Fail(ReasonCode.WrongLocomotive, "train",
                $"{c.Train.Id} is enforcing, so locomotive {c.Train.Locomotive} must confirm its bulletins");
        }
    }

    [Requirement("DR-17")]
    private static void NamesABulletin(CadBulletinConfirmationCase c) => c.RequireBulletin(c.Message.Bulletin);
}
