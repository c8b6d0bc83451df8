namespace Osc.Checker.Tests;

/// <summary>A refusal for a mismatch gives both values, and says whose the right one is.</summary>
[Requirement("OSC-99")]
public class MismatchWordingTests
{
    private readonly Office _office = Office.With(Q);

    [Fact]
    public void A_bulletin_is_set_against_CADs_and_the_trains_list()
    {
        BulletinTerms slow = BulletinTests.Slow;
        _office.Send(new CadBulletin(slow with { Expires = null })).Accepted();
        BulletinTerms wrong =
            slow with { Restrictions = [new(60, TrainType.Passenger), new(25, TrainType.Freight)], DotId = "123456A" };
        _office.ToTrain(new BulletinDataset(Q, [101], wrong, _office.Convert(slow.Segments))).Says(
            "subdivisions is 101, but the train has 101; 202; 303",
            "expires is 2026-03-03T00:00:00Z, but CAD's bulletin has none",
            "restrictions is 25 mph for freight; 60 mph for passenger, "
            + "but CAD's bulletin has 25 mph for freight; 40 mph for passenger",
            "dotId is 123456A, but CAD's bulletin has none");
    }

    [Fact]
    public void A_void_is_set_against_CADs_and_the_one_already_sent()
    {
        _office.Grant(Q, 1, "MAIN 1>9");
        _office.CadVoid(Q, 1).Accepted();
        _office.Void(Q, 1, 1, CrewActionRequired.Acknowledge).Approved();
        _office.ToTrain(new AuthorityVoid(Q, new(1, 1), "YRR", [202], CrewActionRequired.None)).Says(
            "scac is YRR, but CAD's void has XRR",
            "subdivisions is 202, but CAD's void has 101",
            $"crewAction is {CrewActionRequired.None:D}, but the void already sent has {CrewActionRequired.Acknowledge:D}");
    }

    [Fact]
    public void A_dataset_list_is_set_against_the_checkers_in_rising_order()
    {
        _office.From(Q, new DatasetListRequest(101)).Accepted();
        uint track = TrackCrc.Of(Office.AcceptanceTrack.FindSubdivision(101)!);
        uint dataset = DatasetCrc.Of(new Dataset(101, 1, track, [], []));
        var list = new CurrentDatasetList(Q, 101, 1, [new(new(2, 1), 2), new(new(1, 1), 3)], [new(8, 4), new(7, 5)], 1, track);
        _office.ToTrain(list).Says(
            $"datasetCrc is 00000001, but the checker has {dataset:X8}",
            "authorities is 1-1 with CRC 00000003; 2-1 with CRC 00000002, but the checker has none",
            "bulletins is 7 with CRC 00000005; 8 with CRC 00000004, but the checker has none");
    }

    [Fact]
    public void A_train_ID_is_set_against_the_live_trains() =>
        _office.Send(new TrainActivation("q101", [101], Length.FromFeet(900))).Says("train is q101, but a live train has Q101");

    [Fact]
    public void A_locomotive_is_set_against_the_trains()
    {
        _office.Activate(Z);
        _office.From(Z, new LocomotiveSystemState(Q, OnboardState.Failed))
            .Says("Q101 has locomotive XRR 1001, but the message names locomotive XRR 1002");
        _office.From(Z, new LocomotiveSystemState(Z, OnboardState.Failed))
            .Says("Z202 has no locomotive, but the message names locomotive XRR 1002");
    }

    [Fact]
    public void An_authority_that_is_not_held_names_the_train_if_there_is_one()
    {
        _office.Confirm(Q, 1, 1).Says("Q101 holds no authority 1-1");
        _office.Confirm(Z, 1, 1).Says("locomotive XRR 1002 has selected no live train", "the train holds no authority 1-1");
    }
}
