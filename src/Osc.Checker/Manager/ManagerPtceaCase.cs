namespace Osc.Checker;

/// <summary>The Manager announces a PTCEA. That holds no track and uses up no child number.</summary>
[Requirement("DR-33")]
internal sealed class ManagerPtceaCase(ManagerPtcea message, Context context) : PtceaCase(message.Terms, context)
{
    private const int AnnouncementsKept = 16;

    public override EventId Event => EventId.ManagerMessageRefused;

    // The links race, so the announcement can come after its own 01051.
    private bool IsLate =>
        Train?.FindPtcea(Terms.Id) is { } issued && !ManagerChecks.Differences(Track, issued.Terms, Terms).Any();

    public override void Apply(Changes changes)
    {
        if (!IsLate)
        {
            ValueList<PtceaTerms> announced = Parent!.FromManager.RemoveAll(terms => terms.Id == Terms.Id).Add(Terms);
            changes.Train = changes.Train.With(Parent with { FromManager = [.. announced.TakeLast(AnnouncementsKept)] });
        }
    }

    protected override void Check()
    {
        Blame = Party.Manager;
        if (!IsLate)
        {
            base.Check();
        }
    }
}
