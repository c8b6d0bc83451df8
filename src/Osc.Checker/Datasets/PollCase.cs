namespace Osc.Checker;

/// <summary>01021: the office tells a train the CRC of what it should have on board for each subdivision.</summary>
internal sealed class PollCase(OfficeSegmentPoll message, Context context) : Case(context, context.Ledger.FindLive(message.Train))
{
    private static readonly Checklist<PollCase> Checks =
        new(IsAddressedToTheTrain, HasTheTrainsSubdivisions, DatasetCrcsAreRight);

    [Requirement("OSC-91")]
    public override EventId Event => EventId.PollRefused;

    [Requirement("OSC-90")]
    public override uint? UniquenessIndex => Train!.PollIndex + 1;

    private OfficeSegmentPoll Message => message;

    public override Subject Describe(Subject subject) => subject with { Train = message.Train };

    [Requirement("OSC-90")]
    public override void Apply(Changes changes) => changes.Train = changes.Train with { PollIndex = UniquenessIndex!.Value };

    protected override void Check() => Checks.Run(this);

    [Requirement("OSC-89", "locomotive")]
    private static void IsAddressedToTheTrain(PollCase c) => c.RequireLiveTrainAndItsLocomotive(c.Message.Train);

    [Requirement("OSC-89", "subdivision-list")]
    private static void HasTheTrainsSubdivisions(PollCase c)
    {
        if (c.Train is null)
        {
            return;
        }

        Dataset.RequireCrc(
            c, "subdivisionListCrc", c.Message.SubdivisionListCrc, DatasetCrc.OfSubdivisions(c.Train.Subdivisions));
        ValueList<int> polled = [.. c.Message.Datasets.Select(dataset => dataset.Subdivision)];
        if (polled.Intersect(c.Train.Subdivisions).Count() != polled.Count)
        {
            c.Fail(ReasonCode.Mismatch, "datasets",
                $"it names a subdivision twice, or one that is not on the list of {c.Train.Id}");
        }
    }

    [Requirement("OSC-89", "dataset-crc")]
    private static void DatasetCrcsAreRight(PollCase c)
    {
        foreach ((int i, PolledSubdivision polled) in c.Message.Datasets.Index())
        {
            Dataset.RequireSubdivision(c, $"datasets[{i}]", polled.Subdivision);
            Dataset.RequireCrc(c, $"datasets[{i}].datasetCrc", polled.DatasetCrc,
                Dataset.Of(c, polled.Subdivision) is { } own ? DatasetCrc.Of(own) : null);
        }
    }
}
