namespace Osc.Checker;

/// <summary>CAD cancels a bulletin. It stays on the list for a while, so that each train's cancellation can be checked.</summary>
internal sealed class CadBulletinCancellationCase(CadBulletinCancellation message, Context context) : Case(context, null)
{
    private static readonly Checklist<CadBulletinCancellationCase> Checks = new(NamesABulletin);

    public override EventId Event => EventId.CadMessageRefused;

    private uint Number => message.Bulletin;

    [Requirement("OSC-76")]
    [Requirement("DR-27")]
    public static void Archive(Bulletin bulletin, Changes changes) =>
        changes.Archive(
            new ArchivedBulletin(bulletin.CancelledAt is null ? ArchiveCause.Expired : ArchiveCause.Cancelled, bulletin));

    public override Subject Describe(Subject subject) => subject with { Bulletin = Number };

    [Requirement("OSC-72")]
    public override void Apply(Changes changes)
    {
        if (Ledger.Bulletins.Get(Number) is { CancelledAt: null } bulletin)
        {
            changes.Bulletins = [bulletin with { CancelledAt = Now }];
        }
    }

    protected override void Check() => Checks.Run(this);

    [Requirement("OSC-72")]
    private static void NamesABulletin(CadBulletinCancellationCase c) => c.RequireBulletin(c.Number);
}
