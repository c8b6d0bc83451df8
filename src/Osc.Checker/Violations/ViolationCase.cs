namespace Osc.Checker;

/// <summary>02070: the train has run past a limit of its authority.</summary>
internal sealed class ViolationCase : Case
{
    private const ushort ClearedType = 2072;

    private static readonly Checklist<ViolationCase> Checks = new(IsFromTheTrain, IsOnTheTrack, WasNotCleared);

    private readonly ViolationReport _report;
    private readonly Footprint? _footprint;

    public ViolationCase(ViolationReport report, Context context)
        : base(context, context.Ledger.FindLive(report.Train))
    {
        _report = report;
        _footprint = Footprint.Of(Track, Train, report.Head, report.Rear, report.Uncertainty);
    }

    public override EventId Event => EventId.LocomotiveMessageRefused;

    public override Subject Describe(Subject subject) => subject with { Train = _report.Train };

    [Requirement("OSC-38")]
    [Requirement("DR-14")]
    public override void Apply(Changes changes)
    {
        Train train = changes.Train;
        Extent track = Overrun(train).Union(train.Violation?.Track ?? Extent.Empty);
        var violation = new Violation(_report, Describe(Received.Subject), track, train.Violation?.Alarms ?? []);
        changes.Train = train with
        {
            Violation = ViolationWatch.Arm(Context, train, violation),
            Onboard = train.Onboard!.Took(Received.Stamp),
        };
    }

    protected override void Check() => Checks.Run(this);

    [Requirement("OSC-38")]
    private static void IsFromTheTrain(ViolationCase c) => c.RequireLiveTrainAndItsLocomotive(c._report.Train);

    /// <summary>The point of violation only picks the limit, so a bad one is no reason to leave the train unprotected.</summary>
    [Requirement("OSC-79")]
    private static void IsOnTheTrack(ViolationCase c) =>
        Footprint.RequireOnTheTrack(c, c._footprint, c._report.Head, c._report.Rear);

    [Requirement("DR-20")]
    private static void WasNotCleared(ViolationCase c)
    {
        if (c.Newest(ClearedType)?.Time > c.Received.Stamp.Time)
        {
            c.Fail(ReasonCode.Stale, "time", "the train has since reported the violation cleared");
        }
    }

    /// <summary>
    /// From the violated limit to the far end of the train. A train that says it is in violation always protects something.
    /// </summary>
    private Extent Overrun(Train train)
    {
        TrackPoint head = Track.Locate(_report.Head)!.Value;
        TrackPoint point = Track.Locate(_report.Point) ?? head;
        (Ptcea? violated, TrackPoint limit) = NearestLimit(train, point);
        Extent run = Extent.Of(new[] { limit, point }.Select(from => Footprint.Between(train, from, head)?.All ?? Extent.Empty));
        Extent outside = run.Union(_footprint!.WithUncertainty).Except(violated?.Route.Extent ?? Extent.Empty);
        return outside.IsEmpty ? _footprint.WithUncertainty : outside;
    }

    private static (Ptcea? Ptcea, TrackPoint Limit) NearestLimit(Train train, TrackPoint point) => train.Ptceas
        .SelectMany(ptcea => new[] { (ptcea, limit: ptcea.Route.End), (ptcea, limit: ptcea.Route.Start) })
        .Select(end => (end.ptcea, end.limit, path: TrackWalk.ShortestPath(point, end.limit, Footprint.LongestPath, _ => true)))
        .Where(end => end.path is not null)
        .OrderBy(end => (Extent.Of(end.path!.Value).Length, end.ptcea.Route.Length))
        .Select(end => ((Ptcea?)end.ptcea, end.limit))
        .FirstOrDefault((null, point));
}
