namespace Osc.Checker;

/// <summary>01041: a bulletin on its way to one train.</summary>
internal sealed class BulletinDatasetCase(BulletinDataset message, Context context)
    : Case(context, context.Ledger.FindLive(message.Train))
{
    private const string Cad = "CAD's bulletin";

    private static readonly Checklist<BulletinDatasetCase> Checks = new(
        IsAddressedToTheTrain,
        HasTheTrainsSubdivisions,
        CadHasIssuedIt,
        HasCadsSegments,
        ConversionsAreRight,
        HasCadsTimes,
        HasCadsSpeeds,
        WorkZoneHasSegments,
        HasCadsCrossing,
        HasCadsTimeToComply,
        HasItsDirection);

    private readonly Bulletin? _bulletin = context.Ledger.Bulletins.Find(message.Terms.Number);

    [Requirement("OSC-70")]
    public override EventId Event => EventId.BulletinRefused;

    private BulletinDataset Message => message;

    private BulletinTerms Given => message.Terms;

    // With no bulletin from CAD that is the one finding, not a mismatch in every field.
    private BulletinTerms Wanted => _bulletin?.Terms ?? Given;

    public override Subject Describe(Subject subject) => subject with { Train = message.Train, Bulletin = Given.Number };

    [Requirement("OSC-69")]
    public override void Apply(Changes changes)
    {
        BulletinReceipt? receipt = changes.Train.Onboard?.Bulletins.Find(sent => sent.Bulletin == Given.Number);
        if (changes.Release!.To == Recipient.Bos && receipt?.Revision != _bulletin!.Revision)
        {
            var pending = new BulletinReceipt(Given.Number, _bulletin.Revision, Received.Stamp.Time, Confirmed: false)
            {
                LastAnswer = receipt?.LastAnswer,
            };
            changes.Update(onboard => onboard with { Bulletins = onboard.Bulletins.With(pending, Ledger) });
        }
    }

    protected override void Check() => Checks.Run(this);

    [Requirement("OSC-68", "locomotive")]
    private static void IsAddressedToTheTrain(BulletinDatasetCase c) => c.RequireLiveTrainAndItsLocomotive(c.Message.Train);

    [Requirement("OSC-68", "subdivisions")]
    private static void HasTheTrainsSubdivisions(BulletinDatasetCase c) =>
        c.RequireEqual(
            "subdivisions", c.Message.Subdivisions.AsSet(), c.Train?.Subdivisions ?? c.Message.Subdivisions.AsSet(), "the train");

    [Requirement("OSC-68", "issued")]
    private static void CadHasIssuedIt(BulletinDatasetCase c)
    {
        c.RequireBulletin(c.Given.Number);
        c.RequireEqual("bulletinType", (int)c.Given.Type, (int)c.Wanted.Type, Cad);
        if (c._bulletin?.CancelledAt is not null)
        {
            c.Fail(ReasonCode.NoRequest, "bulletin", $"CAD has cancelled bulletin {c.Given.Number}");
        }
    }

    [Requirement("OSC-68", "segments")]
    private static void HasCadsSegments(BulletinDatasetCase c)
    {
        static ValueList<Segment> Spelt(BulletinTerms terms) =>
            [.. terms.Segments.Select(s => s with { Track = s.Track.ToUpperInvariant() })];
        c.RequireEqual("segments", Spelt(c.Given), Spelt(c.Wanted), Cad);
        var faults = new List<RouteFault>();
        _ = c.Track.FindExtent(c.Given.Segments, faults);
        c.ReportFaults(faults);
    }

    [Requirement("OSC-68", "conversion")]
    private static void ConversionsAreRight(BulletinDatasetCase c) =>
        c.RequireConversions(c.Given.Segments, c.Message.Conversions);

    [Requirement("OSC-68", "times")]
    private static void HasCadsTimes(BulletinDatasetCase c)
    {
        c.RequireEqual("effective", c.Given.Effective, c.Wanted.Effective, Cad);
        c.RequireEqual("expires", c.Given.Expires, c.Wanted.Expires, Cad);
    }

    [Requirement("OSC-68", "speed-restriction")]
    private static void HasCadsSpeeds(BulletinDatasetCase c)
    {
        static ValueList<string> Spelt(BulletinTerms terms) =>
            [.. terms.Restrictions.Select(limit => $"{limit.SpeedMph} mph for {limit.TrainType.Name()}")
                .Order(StringComparer.Ordinal)];
        c.RequireEqual("restrictions", Spelt(c.Given), Spelt(c.Wanted), Cad);
        if (c.Given is { Type: BulletinType.SpeedRestriction, Restrictions.IsEmpty: true })
        {
            c.Fail(ReasonCode.Mismatch, "restrictions", "a speed restriction needs at least one speed");
        }
    }

    [Requirement("OSC-68", "work-zone")]
    private static void WorkZoneHasSegments(BulletinDatasetCase c)
    {
        if (c.Given is { Type: BulletinType.WorkZone, Segments.IsEmpty: true })
        {
            c.Fail(ReasonCode.Mismatch, "segments", "a work zone needs at least one segment");
        }
    }

    [Requirement("OSC-68", "grade-crossing")]
    private static void HasCadsCrossing(BulletinDatasetCase c)
    {
        c.RequireEqual("dotId", c.Given.DotId, c.Wanted.DotId, Cad);
        if (c.Given is { Type: BulletinType.GradeCrossing, Segments.IsEmpty: false })
        {
            c.Fail(ReasonCode.Mismatch, "segments", "a grade crossing bulletin has no segments");
        }
    }

    [Requirement("OSC-68", "critical-alert")]
    private static void HasCadsTimeToComply(BulletinDatasetCase c) =>
        c.RequireEqual("timeToComplySeconds", c.Given.TimeToComplySeconds, c.Wanted.TimeToComplySeconds, Cad);

    [Requirement("OSC-68", "direction")]
    private static void HasItsDirection(BulletinDatasetCase c)
    {
        c.RequireEqual("direction", c.Given.Direction, c.Wanted.Direction, Cad);
        if (c.Given.Type != BulletinType.SpeedRestriction && c.Given.Direction != BulletinTerms.BothDirections)
        {
            c.Fail(ReasonCode.Mismatch, "direction", "only a speed restriction may apply in one direction");
        }
    }
}
