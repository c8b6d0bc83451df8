using System.Buffers.Binary;
using System.IO.Hashing;
using System.Text;

namespace Osc.Checker.Tests;

/// <summary>The expected CRCs are taken over text that is written out here, as docs/rules.md gives it.</summary>
public class DatasetTests
{
    private static readonly uint TrackCrc = Track.TrackCrc.Of(Office.AcceptanceTrack.FindSubdivision(101)!);
    private static readonly ListedAuthority Authority = new(new(1, 1), Crc("1-1|101 MAIN 8.5 10|101 SIDING 10 10.4"));
    private static readonly ListedBulletin Slow =
        new(7001, Crc("7001 5 1 1772409600 1772496000  0|101 MAIN 3 4|101 SIDING 10.5 11|25 1|40 2"));
    private static readonly ListedBulletin Crossing = new(7000, Crc("7000 7 1 1772409600 0 123456A 0"));
    private static readonly uint DatasetCrc =
        Crc($"101 1 {TrackCrc:X8}|A 1-1 {Authority.Crc:X8}|B 7000 {Crossing.Crc:X8}|B 7001 {Slow.Crc:X8}");
    private static readonly OfficeSegmentPoll Poll = new(Q, Crc("101,202,303"), [new(101, DatasetCrc)]);
    private static readonly CurrentDatasetList List = new(Q, 101, DatasetCrc, [Authority], [Slow, Crossing], 1, TrackCrc);

    private readonly Office _office = Office.With(Q, Z);

    public DatasetTests()
    {
        _office.Grant(Q, 1, "MAIN 5>7, MAIN 7>10, SIDING 10>10.4");
        _office.Grant(Q, 2, "202 MAIN 101>103");
        _office.Grant(Z, 3, "MAIN 29>26");
        _office.RollUp(Q, 1, 1, "MAIN 8.5").Accepted();
        BulletinTerms slow = BulletinTests.Slow;
        _office.Send(new CadBulletin(slow)).Accepted();
        _office.Send(new CadBulletin(new(7000, BulletinType.GradeCrossing, [], 1, slow.Effective, null, [], "123456A", 0)))
            .Accepted();
        _office.Send(new CadBulletin(slow with { Number = 7002, Segments = Over("202 MAIN 108>109") })).Accepted();
        _office.Send(new CadBulletin(slow with { Number = 7003 })).Accepted();
        _office.Send(new CadBulletinCancellation(7003)).Accepted();
    }

    [Fact]
    [Requirement("OSC-89", "subdivision-list")]
    [Requirement("OSC-89", "dataset-crc")]
    [Requirement("OSC-89", "locomotive")]
    [Requirement("OSC-91")]
    public void A_poll_is_checked_against_the_checkers_own_records()
    {
        const EventId Refused = EventId.PollRefused;
        _office.ToTrain(Poll with { SubdivisionListCrc = Crc("101,202") }).Rejected(Refused, ReasonCode.Mismatch).Only();
        _office.ToTrain(Poll with { Datasets = [new(101, DatasetCrc ^ 1)] }).Rejected(Refused, ReasonCode.Mismatch).Only();
        _office.ToTrain(Poll with { Datasets = [new(101, DatasetCrc), new(101, DatasetCrc)] })
            .Rejected(Refused, ReasonCode.Mismatch).Only();
        _office.ToTrain(Poll with { Datasets = [new(404, 0)] })
            .Rejected(Refused, ReasonCode.Mismatch, ReasonCode.UnknownLocation);
        _office.ToTrain(new OfficeSegmentPoll(M, 0, Poll.Datasets)).Rejected(Refused, ReasonCode.UnknownTrain);
        _office.Send(_office.Emp(LocoOf(Z), Poll)).Rejected(Refused, ReasonCode.WrongLocomotive);
        _office.ToTrain(Poll).Approved();
    }

    [Fact]
    [Requirement("OSC-92", "dataset-crc")]
    [Requirement("OSC-92", "authority-reference")]
    [Requirement("OSC-92", "authority-crc")]
    [Requirement("OSC-92", "bulletin-references")]
    [Requirement("OSC-92", "bulletin-crcs")]
    [Requirement("OSC-92", "track-version")]
    [Requirement("OSC-92", "track-crc")]
    [Requirement("OSC-94")]
    public void Each_field_of_a_dataset_list_is_checked()
    {
        _office.From(Q, new DatasetListRequest(101)).Accepted();
        (CurrentDatasetList Wrong, string Field)[] faults =
        [
            (List with { DatasetCrc = 1 }, "datasetCrc"),
            (List with { Authorities = [Authority with { Id = new(1, 2) }] }, "authorities"),
            (List with { Authorities = [Authority with { Crc = 1 }] }, "authorities"),
            (List with { Bulletins = [Slow] }, "bulletins"),
            (List with { Bulletins = [Slow with { Crc = 1 }, Crossing] }, "bulletins"),
            (List with { TrackVersion = 2 }, "trackVersion"),
            (List with { TrackCrc = 1 }, "trackCrc"),
        ];
        foreach ((CurrentDatasetList wrong, string field) in faults)
        {
            Assert.Equal(field, _office.ToTrain(wrong).Rejected(EventId.DatasetListRefused, ReasonCode.Mismatch).Only().Field);
        }

        _office.ToTrain(List).Approved();
    }

    [Fact]
    [Requirement("OSC-92", "recipient")]
    public void A_list_goes_once_to_the_locomotive_that_asked()
    {
        const EventId Refused = EventId.DatasetListRefused;
        _office.From(M, new DatasetListRequest(404))
            .Rejected(EventId.LocomotiveMessageRefused, ReasonCode.UnknownTrain, ReasonCode.UnknownLocation);
        _office.From(Z, new DatasetListRequest(101)).Accepted();
        _office.From(Q, new DatasetListRequest(202)).Accepted();
        _office.ToTrain(List).Rejected(Refused, ReasonCode.NoRequest);
        _office.ToTrain(new CurrentDatasetList(M, 404, 0, [], [], 0, 0))
            .Rejected(Refused, ReasonCode.NoRequest, ReasonCode.UnknownTrain, ReasonCode.UnknownLocation);
        _office.From(Q, new DatasetListRequest(101)).Accepted();
        _office.Send(_office.Emp(LocoOf(Z), List)).Rejected(Refused, ReasonCode.WrongLocomotive);
        _office.ToTrain(List).Approved();
        _office.ToTrain(List).Rejected(Refused, ReasonCode.NoRequest);
        Assert.Equal([202], _office[Q].Onboard!.ListsWanted);
    }

    [Fact]
    [Requirement("OSC-86")]
    [Requirement("OSC-87")]
    [Requirement("OSC-88")]
    [Requirement("OSC-90")]
    [Requirement("OSC-93")]
    public void Each_message_has_its_own_uniqueness_index_which_the_composite_CRC_covers()
    {
        Release[] polls = [_office.ToTrain(Poll).Approved().Release!, _office.ToTrain(Poll).Approved().Release!];
        _office.From(Q, new DatasetListRequest(101)).Accepted();
        Assert.Equal([1u, 2u, 1u], polls.Append(_office.ToTrain(List).Approved().Release!).Select(IndexIn));
        Assert.NotEqual(polls[0].Ric, polls[1].Ric);
        Assert.Equal((2u, 1u), (_office[Q].PollIndex, _office[Q].DatasetListIndex));

        EmpInput again = _office.Emp(LocoOf(Q), new SelectedTrainId(Q));
        _office.Send(again).Accepted();
        Assert.Equal(1u, IndexIn(_office.ToTrain(Poll).Approved().Release!));
        _office.Send(again).Accepted();
        Assert.Equal((1u, 0u), (_office[Q].PollIndex, _office[Q].DatasetListIndex));
        _office.Send(new TrainTermination(Q)).Accepted();
        Assert.Equal(0u, _office[Q].PollIndex);
    }

    [Fact]
    [Requirement("OSC-89", "dataset-crc")]
    public void A_bulletin_that_CAD_has_moved_to_another_subdivision_leaves_the_dataset()
    {
        _office.Send(new CadBulletin(BulletinTests.Slow with { Number = 7002 })).Accepted();
        _office.ToTrain(Poll).Rejected(EventId.PollRefused, ReasonCode.Mismatch);
        _office.Send(new CadBulletin(BulletinTests.Slow with { Number = 7002, Segments = Over("202 MAIN 108>109") })).Accepted();
        _office.ToTrain(Poll).Approved();
    }

    [Fact]
    [Requirement("OSC-89", "dataset-crc")]
    public void A_PTCEA_that_is_held_but_not_active_is_not_in_the_dataset()
    {
        _office.Grant(Q, 4, "MAIN 17>19", AuthorityKind.Exclusive);
        _office.ToTrain(Poll).Rejected(EventId.PollRefused, ReasonCode.Mismatch);
        _office.VoidWhole(Q, 4, 1);
        _office.ToTrain(Poll).Approved();
    }

    [Fact]
    [Requirement("OSC-92", "recipient")]
    public void A_request_for_a_list_does_not_outlive_its_locomotive()
    {
        _office.From(Q, new DatasetListRequest(101)).Accepted();
        _office.From(Q, new SelectedTrainId(Z)).Accepted();
        _office.ToTrain(List).Rejected(EventId.DatasetListRefused, ReasonCode.NoRequest);
    }

    // In the reference profile a message ends with the index, the RIC and the footer.
    private static uint IndexIn(Release release) => BinaryPrimitives.ReadUInt32BigEndian(release.Message.Span[^12..]);

    private static uint Crc(string text) => Crc32.HashToUInt32(Encoding.ASCII.GetBytes(text));
}
