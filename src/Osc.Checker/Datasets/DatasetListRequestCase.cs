namespace Osc.Checker;

/// <summary>02022: a locomotive asks for the list of what it should have on board.</summary>
internal sealed class DatasetListRequestCase(DatasetListRequest message, Context context)
    : Case(context, context.Received!.FindSendersTrain(context.Ledger))
{
    private static readonly Checklist<DatasetListRequestCase> Checks = new(SenderHasTrain, NamesASubdivision);

    public override EventId Event => EventId.LocomotiveMessageRefused;

    private int Subdivision => message.Subdivision;

    public override void Apply(Changes changes) =>
        changes.Update(onboard => onboard with { ListsWanted = onboard.ListsWanted.Add(Subdivision).AsSet() });

    protected override void Check() => Checks.Run(this);

    [Requirement("OSC-92", "recipient")]
    private static void SenderHasTrain(DatasetListRequestCase c) => c.RequireSendersTrain();

    [Requirement("OSC-79")]
    private static void NamesASubdivision(DatasetListRequestCase c) =>
        Dataset.RequireSubdivision(c, "subdivision", c.Subdivision);
}
