namespace Osc.Checker;

/// <summary>01022: the list of what a train should have on board for one subdivision.</summary>
internal sealed class DatasetListCase : Case
{
    private const string Checker = "the checker";

    private static readonly Checklist<DatasetListCase> Checks = new(
        GoesToTheTrainThatAsked, DatasetCrcIsRight, ListsTheAuthorities, ListsTheBulletins, HasTheTrackVersion, HasTheTrackCrc);

    private readonly CurrentDatasetList _list;
    private readonly Dataset? _own;

    public DatasetListCase(CurrentDatasetList list, Context context)
        : base(context, context.Ledger.FindLive(list.Train))
    {
        _list = list;
        _own = Dataset.Of(this, list.Subdivision);
    }

    [Requirement("OSC-94")]
    public override EventId Event => EventId.DatasetListRefused;

    [Requirement("OSC-93")]
    public override uint? UniquenessIndex => Train!.DatasetListIndex + 1;

    public override Subject Describe(Subject subject) => subject with { Train = _list.Train };

    [Requirement("OSC-93")]
    public override void Apply(Changes changes)
    {
        changes.Train = changes.Train with { DatasetListIndex = UniquenessIndex!.Value };
        changes.Update(
            onboard => onboard with { ListsWanted = onboard.ListsWanted.RemoveAll(asked => asked == _list.Subdivision) });
    }

    protected override void Check() => Checks.Run(this);

    [Requirement("OSC-92", "recipient")]
    private static void GoesToTheTrainThatAsked(DatasetListCase c)
    {
        c.RequireLiveTrainAndItsLocomotive(c._list.Train);
        if (c.Train?.Onboard?.ListsWanted.Contains(c._list.Subdivision) != true)
        {
            c.Fail(ReasonCode.NoRequest, "subdivision",
                $"{c._list.Train} has not asked for the list of subdivision {c._list.Subdivision}");
        }
    }

    [Requirement("OSC-92", "dataset-crc")]
    private static void DatasetCrcIsRight(DatasetListCase c)
    {
        Dataset.RequireSubdivision(c, "subdivision", c._list.Subdivision);
        Dataset.RequireCrc(c, "datasetCrc", c._list.DatasetCrc, c._own is null ? null : DatasetCrc.Of(c._own));
    }

    [Requirement("OSC-92", "authority-reference")]
    [Requirement("OSC-92", "authority-crc")]
    private static void ListsTheAuthorities(DatasetListCase c)
    {
        static ValueList<string> Spelt(ValueList<ListedAuthority> listed) =>
            [.. listed.OrderBy(item => item.Id.Authority).Select(item => $"{item.Id} with CRC {item.Crc:X8}")];
        c.RequireEqual("authorities", Spelt(c._list.Authorities), Spelt(c._own?.Authorities ?? c._list.Authorities), Checker);
    }

    [Requirement("OSC-92", "bulletin-references")]
    [Requirement("OSC-92", "bulletin-crcs")]
    private static void ListsTheBulletins(DatasetListCase c)
    {
        static ValueList<string> Spelt(ValueList<ListedBulletin> listed) =>
            [.. listed.OrderBy(item => item.Bulletin).Select(item => $"{item.Bulletin} with CRC {item.Crc:X8}")];
        c.RequireEqual("bulletins", Spelt(c._list.Bulletins), Spelt(c._own?.Bulletins ?? c._list.Bulletins), Checker);
    }

    [Requirement("OSC-92", "track-version")]
    private static void HasTheTrackVersion(DatasetListCase c) =>
        c.RequireEqual("trackVersion", c._list.TrackVersion, c._own?.TrackVersion ?? c._list.TrackVersion, Checker);

    [Requirement("OSC-92", "track-crc")]
    private static void HasTheTrackCrc(DatasetListCase c) =>
        Dataset.RequireCrc(c, "trackCrc", c._list.TrackCrc, c._own?.TrackCrc);
}
