namespace Osc.Checker;

/// <summary>02052: the locomotive has a PTCEA, and so no longer runs on the ones before it.</summary>
internal sealed class ConfirmationCase(AuthorityConfirmation message, Context context)
    : Case(context, context.Received!.FindSendersTrain(context.Ledger))
{
    private static readonly Checklist<ConfirmationCase> Checks = new(SenderHasTrain, NamesAPtcea, IsFromTheAddressee);

    private PtceaId Id => message.Id;

    public override EventId Event => EventId.ConfirmationRefused;

    /// <summary>Marks a PTCEA confirmed, and frees the earlier children that the speaker speaks for.</summary>
    [Requirement("OSC-18")]
    [Requirement("OSC-63")]
    [Requirement("DR-1")]
    public static void Confirm(Changes changes, PtceaId id, Func<Ptcea, bool> speaksFor)
    {
        foreach (Ptcea ptcea in changes.Train.Ptceas)
        {
            if (ptcea.Id.Authority != id.Authority || ptcea.Id.Child > id.Child || !speaksFor(ptcea))
            {
                continue;
            }

            if (!ptcea.Confirmed)
            {
                NonQmbRollup.Complete(changes, ptcea);
            }

            if (ptcea.Id.Child < id.Child)
            {
                changes.Free(ptcea, ArchiveCause.Replaced);
            }
            else if (!ptcea.Confirmed)
            {
                changes.Train = changes.Train.With(ptcea with { Confirmed = true });
            }
        }
    }

    public override Subject Describe(Subject subject) => Id.Describe(subject);

    /// <summary>A refusal is recorded, and frees nothing.</summary>
    public override void Apply(Changes changes)
    {
        if (message.Ack.IsPositive)
        {
            Confirm(changes, Id, ptcea => ptcea.SentTo == Received.Locomotive);
        }
    }

    protected override void Check() => Checks.Run(this);

    [Requirement("OSC-63")]
    private static void SenderHasTrain(ConfirmationCase c) => c.RequireSendersTrain();

    /// <summary>A confirmation may be repeated, or come after its PTCEA has been given up.</summary>
    [Requirement("OSC-63")]
    [Requirement("DR-5")]
    private static void NamesAPtcea(ConfirmationCase c)
    {
        if (c.FindOwnFormer(c.Id) is null)
        {
            c.RequireHeld(c.Train?.FindPtcea(c.Id), c.Id);
        }
    }

    [Requirement("DR-2")]
    private static void IsFromTheAddressee(ConfirmationCase c) => c.RequireAddressee(c.Id);
}
