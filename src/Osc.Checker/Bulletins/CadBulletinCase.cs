namespace Osc.Checker;

/// <summary>CAD issues a bulletin, or gives new terms under its number.</summary>
internal sealed class CadBulletinCase : Case
{
    private static readonly Checklist<CadBulletinCase> Checks = new(IsOnTheTrack);

    private readonly BulletinTerms _terms;
    private readonly List<RouteFault> _faults = [];
    private readonly Extent? _track;

    public CadBulletinCase(CadBulletin message, Context context)
        : base(context, null)
    {
        _terms = message.Terms;
        _track = Track.FindExtent(_terms.Segments, _faults);
    }

    public override EventId Event => EventId.CadMessageRefused;

    public override Subject Describe(Subject subject) => subject with { Bulletin = _terms.Number };

    /// <summary>
    /// The same terms after a cancellation put the bulletin back in force, which is the safe side of a late repeat.
    /// </summary>
    [Requirement("OSC-67")]
    [Requirement("DR-27")]
    public override void Apply(Changes changes)
    {
        Bulletin? old = Ledger.Bulletins.Find(_terms.Number);
        if (old is { CancelledAt: null } && old.Terms == _terms)
        {
            return;
        }

        changes.Counters = changes.Counters with { LastBulletinRevision = changes.Counters.LastBulletinRevision + 1 };
        changes.Bulletins = [new Bulletin(_terms, _track!, changes.Counters.LastBulletinRevision)];
    }

    protected override void Check() => Checks.Run(this);

    [Requirement("OSC-79")]
    private static void IsOnTheTrack(CadBulletinCase c) => c.ReportFaults(c._faults);
}
