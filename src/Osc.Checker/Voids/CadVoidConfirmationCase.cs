namespace Osc.Checker;

/// <summary>CAD says that a crew has read back a void. It ends an authority of any kind.</summary>
internal sealed class CadVoidConfirmationCase(CadAuthorityConfirmation message, Context context)
    : Case(context, context.Ledger.FindHolder(message.Train, message.Id.Authority))
{
    private static readonly Checklist<CadVoidConfirmationCase> Checks = new(TrainIsKnown, FollowsCadsVoid, CadSpeaksForIt);

    public override EventId Event => EventId.CadMessageRefused;

    private CadAuthorityConfirmation Message => message;

    private Ptcea? Ptcea => Train?.FindPtcea(message.Id);

    private bool IsRepeat =>
        Ptcea is null && Train?.FormerPtceas.Exists(former => former.Id == message.Id && former.Voided) == true;

    public override Subject Describe(Subject subject) => message.Id.Describe(subject) with { Train = message.Train };

    [Requirement("DR-2")]
    public override void Apply(Changes changes)
    {
        if (!IsRepeat)
        {
            changes.Free(Ptcea!, ArchiveCause.Voided);
        }
    }

    protected override void Check() => Checks.Run(this);

    [Requirement("DR-2")]
    private static void TrainIsKnown(CadVoidConfirmationCase c) => c.RequireLiveTrain(c.Message.Train);

    [Requirement("DR-2")]
    private static void FollowsCadsVoid(CadVoidConfirmationCase c)
    {
        if (!c.IsRepeat)
        {
            c.RequireHeld(c.Ptcea, c.Message.Id);
            c.RequireCadVoid(c.Train?.FindCadAuthority(c.Message.Id.Authority)?.Void, c.Message.Id);
        }
    }

    [Requirement("DR-2")]
    private static void CadSpeaksForIt(CadVoidConfirmationCase c) => c.RequireCadSpeaksFor(c.Ptcea);
}
