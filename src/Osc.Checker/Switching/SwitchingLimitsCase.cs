namespace Osc.Checker;

/// <summary>
/// CAD sets a train's switching limits, or with no segments cancels them. They wait until a PTCEA reaches them.
/// </summary>
internal sealed class SwitchingLimitsCase : Case
{
    private static readonly Checklist<SwitchingLimitsCase> Checks = new(TrainIsLive, IsOnTheTrack);

    private readonly string _trainId;
    private readonly List<RouteFault> _faults = [];
    private readonly Extent? _limits;

    public SwitchingLimitsCase(string train, ValueList<Segment> segments, Context context)
        : base(context, context.Ledger.FindLive(train))
    {
        _trainId = train;
        _limits = Track.FindExtent(segments, _faults);
    }

    public override EventId Event => EventId.CadMessageRefused;

    public override Subject Describe(Subject subject) => subject with { Train = _trainId };

    [Requirement("OSC-17", "switching-limits")]
    public override void Apply(Changes changes)
    {
        if (changes.Train.SwitchingLimits != _limits)
        {
            changes.Train = changes.Train with
            {
                SwitchingLimits = _limits!,
                PermissionChanges = changes.Train.PermissionChanges + 1,
            };
        }
    }

    protected override void Check() => Checks.Run(this);

    [Requirement("OSC-17", "switching-limits")]
    private static void TrainIsLive(SwitchingLimitsCase c) => c.RequireLiveTrain(c._trainId);

    [Requirement("OSC-79")]
    private static void IsOnTheTrack(SwitchingLimitsCase c) => c.ReportFaults(c._faults);
}
