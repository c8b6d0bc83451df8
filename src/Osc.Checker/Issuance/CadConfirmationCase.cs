namespace Osc.Checker;

/// <summary>CAD says that a crew has read back a PTCEA.</summary>
internal sealed class CadConfirmationCase(CadAuthorityConfirmation message, Context context)
    : Case(context, context.Ledger.FindHolder(message.Train, message.Id.Authority))
{
    private static readonly Checklist<CadConfirmationCase> Checks = new(TrainIsKnown, NamesAPtcea, CadSpeaksForIt);

    private CadAuthorityConfirmation Message => message;

    public override EventId Event => EventId.CadMessageRefused;

    public override Subject Describe(Subject subject) => message.Id.Describe(subject) with { Train = message.Train };

    [Requirement("DR-2")]
    public override void Apply(Changes changes) => ConfirmationCase.Confirm(changes, message.Id, Train!.CadSpeaksFor);

    protected override void Check() => Checks.Run(this);

    [Requirement("DR-2")]
    private static void TrainIsKnown(CadConfirmationCase c) => c.RequireLiveTrain(c.Message.Train);

    [Requirement("DR-2")]
    [Requirement("DR-5")]
    private static void NamesAPtcea(CadConfirmationCase c)
    {
        if (c.Train?.FormerPtceas.Exists(former => former.Id == c.Message.Id) != true)
        {
            c.RequireHeld(c.Train?.FindPtcea(c.Message.Id), c.Message.Id);
        }
    }

    /// <summary>After a change of locomotive, CAD confirms the new one's PTCEA to free the old one's.</summary>
    [Requirement("DR-2")]
    private static void CadSpeaksForIt(CadConfirmationCase c)
    {
        PtceaId id = c.Message.Id;
        if (c.Train?.Ptceas.Exists(
            p => p.Id.Authority == id.Authority && p.Id.Child < id.Child && c.Train.CadSpeaksFor(p)) == false)
        {
            c.RequireCadSpeaksFor(c.Train.FindPtcea(id));
        }
    }
}
