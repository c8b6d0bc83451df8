namespace Osc.Checker;

/// <summary>02053 from the onboard system, or 02056 from the crew: the answer to a void.</summary>
/// <param name="settles">The crew action of the voids that this kind of answer settles.</param>
internal sealed class VoidAnswerCase(PtceaId id, CrewActionRequired settles, bool agrees, Context context)
    : Case(context, context.Received!.FindSendersTrain(context.Ledger))
{
    private static readonly Checklist<VoidAnswerCase> Checks =
        new(SenderHasTrain, IsFromTheAddressee, AnswersAVoid, IsNotOlderThanTheVoid, IsNotAnOldAnswer);

    public override EventId Event => EventId.LocomotiveMessageRefused;

    private PtceaId Id => id;

    private bool IsFromCrew => settles == CrewActionRequired.Acknowledge;

    private Ptcea? Ptcea => Train?.FindPtcea(id);

    private bool IsRepeat => Ptcea is null
        ? this.FindOwnFormer(id) is { Voided: true }
        : Ptcea.VoidAcknowledgedAt is not null || Ptcea.LastVoidAnswer == Received.Stamp;

    public override Subject Describe(Subject subject) => id.Describe(subject);

    [Requirement("OSC-36")]
    [Requirement("OSC-37")]
    [Requirement("OSC-98")]
    [Requirement("DR-1")]
    public override void Apply(Changes changes)
    {
        if (IsRepeat)
        {
            return;
        }

        Ptcea answered = Ptcea! with { LastVoidAnswer = Received.Stamp };
        changes.Train = changes.Train.With(answered);
        if (answered.VoidSent!.CrewAction == settles)
        {
            Settle(changes, answered);
        }
    }

    protected override void Check() => Checks.Run(this);

    [Requirement("OSC-36")]
    private static void SenderHasTrain(VoidAnswerCase c) => c.RequireSendersTrain();

    [Requirement("DR-2")]
    private static void IsFromTheAddressee(VoidAnswerCase c) => c.RequireAddressee(c.Id);

    [Requirement("OSC-37")]
    [Requirement("OSC-98")]
    private static void AnswersAVoid(VoidAnswerCase c)
    {
        if (c.IsRepeat)
        {
            return;
        }

        c.RequireHeld(c.Ptcea, c.Id);
        if (c.Ptcea is { } ptcea
            && (ptcea.VoidSent is null || (c.IsFromCrew && ptcea.VoidSent.CrewAction == CrewActionRequired.None)))
        {
            c.Fail(ReasonCode.NoRequest, "child", $"no void of authority {c.Id} waits for this answer");
        }
    }

    [Requirement("DR-26")]
    private static void IsNotOlderThanTheVoid(VoidAnswerCase c)
    {
        if (!c.IsRepeat && c.Received.Stamp.Time < c.Ptcea?.VoidSent?.At)
        {
            c.Fail(ReasonCode.Stale, "time", $"it is older than the void of authority {c.Id}");
        }
    }

    /// <summary>
    /// The two kinds of answer are numbered apart, so only time orders them. Within one second the onboard receipt is taken
    /// to have come before the crew's answer.
    /// </summary>
    [Requirement("DR-26")]
    private static void IsNotAnOldAnswer(VoidAnswerCase c)
    {
        Stamp stamp = c.Received.Stamp;
        if (c.IsRepeat || c.Ptcea?.LastVoidAnswer is not { } last)
        {
            return;
        }

        bool isNewer = last.Type == stamp.Type
            ? stamp.IsAfter(last)
            : stamp.Time > last.Time || (stamp.Time == last.Time && c.IsFromCrew);
        if (!isNewer)
        {
            c.Fail(ReasonCode.Stale, "time", $"the checker already has a newer answer to a void of authority {c.Id}");
        }
    }

    [Requirement("OSC-45")]
    [Requirement("DR-3")]
    private void Settle(Changes changes, Ptcea ptcea)
    {
        if (!agrees)
        {
            CadAuthority parent = changes.Train.FindCadAuthority(id.Authority)!;
            changes.Archive(new ArchivedCadAuthority(ArchiveCause.VoidRefused, parent));
            changes.Train = changes.Train.With(parent with { Void = null }).With(ptcea with { VoidSent = null });
        }
        else if (ptcea.Terms.Kind == AuthorityKind.Exclusive)
        {
            changes.Train = changes.Train.With(ptcea with { VoidAcknowledgedAt = Received.Stamp.Time });
        }
        else
        {
            changes.Free(ptcea, ArchiveCause.Voided);
        }
    }
}
