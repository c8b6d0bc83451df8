using Osc.Track;

namespace Osc.Messages;

/// <summary>The messages to a locomotive (01xxx).</summary>
internal static class OfficeBindings
{
    private static readonly LocationFields StopShort = new("");
    private static readonly Need Subdivisions = Need.List("subdivisions", 0, MessageLimits.Subdivisions, [Need.Subdivision("")]);
    private static readonly Need UniquenessIndex = Need.Filled(MessageLayout.UniquenessIndexField, 2);

    public static IEnumerable<Binding> All() =>
        new[] { Poll(), DatasetList(), Bulletin(), Cancellation(), Authority(), Void() }.Select(binding =>
            binding with { Needs = [Need.Train(), .. binding.Needs, Need.Filled(MessageLayout.RicField, 4)] });

    private static Binding Poll() => Binding.Of(
        1021,
        [
            Need.Unsigned32("subdivisionListCrc"),
            Need.List(
                "datasets", 0, MessageLimits.Subdivisions, [Need.Subdivision("subdivision"), Need.Unsigned32("datasetCrc")]),
            UniquenessIndex,
        ],
        row => new OfficeSegmentPoll(
            row.Text("train"),
            (uint)row.Number("subdivisionListCrc"),
            row.List(
                "datasets", entry => new PolledSubdivision((int)entry.Number("subdivision"), (uint)entry.Number("datasetCrc")))),
        (row, poll) => row.Set("train", poll.Train).Set("subdivisionListCrc", poll.SubdivisionListCrc)
            .Set(
                "datasets",
                poll.Datasets,
                (entry, set) => entry.Set("subdivision", set.Subdivision).Set("datasetCrc", set.DatasetCrc)));

    private static Binding DatasetList() => Binding.Of(
        1022,
        [
            Need.Subdivision("subdivision"), Need.Unsigned32("datasetCrc"),
            Need.List("authorities", 0, MessageLimits.ListedDatasets, [.. PtceaIdFields.Needs, Need.Unsigned32("crc")]),
            Need.List("bulletins", 0, MessageLimits.ListedDatasets, [Need.Unsigned32("bulletin"), Need.Unsigned32("crc")]),
            Need.Unsigned32("trackVersion"), Need.Unsigned32("trackCrc"), UniquenessIndex,
        ],
        row => new CurrentDatasetList(
            row.Text("train"),
            (int)row.Number("subdivision"),
            (uint)row.Number("datasetCrc"),
            row.List("authorities", entry => new ListedAuthority(entry.Id(), (uint)entry.Number("crc"))),
            row.List("bulletins", entry => new ListedBulletin((uint)entry.Number("bulletin"), (uint)entry.Number("crc"))),
            (uint)row.Number("trackVersion"),
            (uint)row.Number("trackCrc")),
        (row, list) => row.Set("train", list.Train).Set("subdivision", list.Subdivision).Set("datasetCrc", list.DatasetCrc)
            .Set("authorities", list.Authorities, (entry, listed) => entry.Set(listed.Id).Set("crc", listed.Crc))
            .Set("bulletins", list.Bulletins, (entry, listed) => entry.Set("bulletin", listed.Bulletin).Set("crc", listed.Crc))
            .Set("trackVersion", list.TrackVersion).Set("trackCrc", list.TrackCrc));

    private static Binding Bulletin() => Binding.Of(
        1041,
        [
            Subdivisions, Need.Unsigned32("bulletin"), Need.Code<BulletinType>("bulletinType"),
            Need.List("segments", 0, MessageLimits.Segments, SegmentFields.Needs),
            Need.Number("direction", 0, byte.MaxValue),
            Need.Time("effective", mayBeOptional: false), Need.Time("expires", mayBeOptional: true),
            Need.List(
                "restrictions", 0, MessageLimits.Restrictions,
                [Need.Number("speedMph", 0, int.MaxValue), Need.Word("trainType", Words.TrainType)]),
            Need.Text("dotId", MessageLimits.DotIdLength), Need.Number("timeToComplySeconds", 0, int.MaxValue),
        ],
        row => new BulletinDataset(
            row.Text("train"), ReadSubdivisions(row), ReadBulletinTerms(row), row.List("segments", SegmentFields.ReadConversion)),
        (row, dataset) => WriteSubdivisions(WriteBulletinTerms(row, dataset.Terms), dataset.Subdivisions)
            .Set("train", dataset.Train)
            .Set("segments", SegmentFields.Pair(dataset.Terms.Segments, dataset.Conversions), (entry, pair) =>
                SegmentFields.Write(entry, pair.Segment, pair.Conversion)));

    private static BulletinTerms ReadBulletinTerms(Row row) => new(
        (uint)row.Number("bulletin"),
        (BulletinType)row.Number("bulletinType"),
        row.List("segments", SegmentFields.Read),
        (int)row.Number("direction"),
        row.Time("effective")!.Value,
        row.Time("expires"),
        row.List(
            "restrictions",
            entry => new SpeedRestriction((int)entry.Number("speedMph"), entry.Word("trainType", Words.TrainType))),
        row.Text("dotId"),
        (int)row.Number("timeToComplySeconds"));

    private static Row WriteBulletinTerms(Row row, BulletinTerms terms) => row
        .Set("bulletin", terms.Number).Set("bulletinType", (long)terms.Type).Set("direction", terms.Direction)
        .Set("effective", terms.Effective).Set("expires", terms.Expires)
        .Set("restrictions", terms.Restrictions, (entry, limit) =>
            entry.Set("speedMph", limit.SpeedMph).Set("trainType", limit.TrainType, Words.TrainType))
        .Set("dotId", terms.DotId).Set("timeToComplySeconds", terms.TimeToComplySeconds);

    private static Binding Cancellation() => Binding.Of(
        1043,
        [Need.Unsigned32("bulletin")],
        row => new BulletinCancellation(row.Text("train"), (uint)row.Number("bulletin")),
        (row, cancellation) => row.Set("train", cancellation.Train).Set("bulletin", cancellation.Bulletin));

    private static Binding Authority() => Binding.Of(
        1051,
        [
            .. PtceaIdFields.Needs, Need.Code<ReasonForSending>("reason"), Need.Word("kind", Words.Kind),
            Need.Code<AuthorityType>("authorityType"), Need.Flag("restrictedSpeed"),
            Need.List("segments", 1, MessageLimits.Segments, [.. SegmentFields.Needs, Need.Flag("bidirectional")]),
            Need.List("afterArrivalOf", 0, MessageLimits.TrainsInCondition, [Need.Train("")]),
            Need.List("doNotFoulAheadOf", 0, MessageLimits.TrainsInCondition, [Need.Train("")]),
            Need.Optional("stopShort", StopShort.Needs),
        ],
        row => new MovementAuthority(ReadPtceaTerms(row), row.List("segments", SegmentFields.ReadConversion)),
        (row, authority) => WritePtceaTerms(row, authority.Terms).Set(
            "segments",
            SegmentFields.Pair(authority.Terms.Segments, authority.Conversions),
            (entry, pair) => SegmentFields.Write(entry, pair.Segment.Segment, pair.Conversion)
                .Set("bidirectional", pair.Segment.Bidirectional)));

    private static PtceaTerms ReadPtceaTerms(Row row) => new(
        row.Text("train"),
        row.Id(),
        (ReasonForSending)row.Number("reason"),
        row.Word("kind", Words.Kind),
        (AuthorityType)row.Number("authorityType"),
        row.Flag("restrictedSpeed"),
        row.List("segments", entry => new AuthoritySegment(SegmentFields.Read(entry), entry.Flag("bidirectional"))),
        new Conditions(
            row.List("afterArrivalOf", entry => entry.Text("")),
            row.List("doNotFoulAheadOf", entry => entry.Text("")),
            row["stopShort"].Rows is [Row place] ? StopShort.Read(place) : null));

    private static Row WritePtceaTerms(Row row, PtceaTerms terms) => row
        .Set("train", terms.Train).Set(terms.Id).Set("reason", (long)terms.Reason).Set("kind", terms.Kind, Words.Kind)
        .Set("authorityType", (long)terms.Type).Set("restrictedSpeed", terms.RestrictedSpeed)
        .Set("afterArrivalOf", terms.Conditions.AfterArrivalOf, (entry, train) => entry.Set("", train))
        .Set("doNotFoulAheadOf", terms.Conditions.DoNotFoulAheadOf, (entry, train) => entry.Set("", train))
        .Set<Location>("stopShort", terms.Conditions.StopShort is { } place ? [place] : [], StopShort.Write);

    private static Binding Void() => Binding.Of(
        1053,
        [.. PtceaIdFields.Needs, Need.OfType("scac", "scac"), Subdivisions, Need.Code<CrewActionRequired>("crewAction")],
        row => new AuthorityVoid(
            row.Text("train"), row.Id(), row.Text("scac"), ReadSubdivisions(row), (CrewActionRequired)row.Number("crewAction")),
        (row, message) => WriteSubdivisions(row, message.Subdivisions)
            .Set("train", message.Train).Set(message.Id).Set("scac", message.Scac).Set("crewAction", (long)message.CrewAction));

    private static ValueList<int> ReadSubdivisions(Row row) => row.List("subdivisions", entry => (int)entry.Number(""));

    private static Row WriteSubdivisions(Row row, ValueList<int> numbers) =>
        row.Set("subdivisions", numbers, (entry, number) => entry.Set("", number));
}
