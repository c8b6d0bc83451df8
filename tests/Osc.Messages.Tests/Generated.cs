using CsCheck;
using Osc.Track;

namespace Osc.Messages.Tests;

/// <summary>Every kind of message, with values from the whole of each field's range.</summary>
internal static class Generated
{
    private static readonly Gen<string> Train = Printable(1, 30);
    private static readonly Gen<int> Subdivision = Gen.Int[0, 9999];
    private static readonly Gen<string> Scac = Letters(2, 4);
    private static readonly Gen<PtceaId> Id = Gen.Select(Gen.UInt, Gen.UShort[1, ushort.MaxValue], (a, c) => new PtceaId(a, c));
    private static readonly Gen<Ack> Ack = Gen.Byte[1, 7].Select(value => new Ack(value));
    private static readonly Gen<Length> Uncertainty = Gen.Long[0, ushort.MaxValue].Select(Length.FromFeet);
    private static readonly Gen<Offset> Offset = Gen.Long[0, uint.MaxValue].Select(Track.Offset.FromFeet);
    private static readonly Gen<DateTimeOffset> Time = Gen.Long[1, uint.MaxValue].Select(DateTimeOffset.FromUnixTimeSeconds);
    private static readonly Gen<Milepost> Milepost =
        Gen.Select(Letters(0, 5), Gen.UInt, Letters(0, 5), (p, u, s) => new Milepost(p, u, s));
    private static readonly Gen<Location> Location =
        Gen.Select(Subdivision, Printable(1, 32), Milepost, (s, t, m) => new Location(s, t, m));

    private static readonly Gen<Segment> Segment =
        Gen.Select(Location, Milepost, (start, to) => new Segment(start.Subdivision, start.Track, start.Milepost, to));

    private static readonly Gen<Conversion> Conversion =
        Gen.Select(Gen.UInt[1000, 999_999], Offset, Gen.UInt[1000, 999_999], Offset, (a, b, c, d) => new Conversion(a, b, c, d));

    private static readonly Gen<Conditions> Conditions =
        Gen.Select(Some(Train), Some(Train), Location.Nullable(), (after, ahead, stop) => new Conditions(after, ahead, stop));

    private static readonly Gen<PtceaTerms> Ptcea = Gen.Select(
        Train, Id, Gen.Enum<ReasonForSending>(), Gen.Enum<AuthorityKind>(), Gen.Enum<AuthorityType>(), Gen.Bool,
        Some(Gen.Select(Segment, Gen.Bool, (segment, both) => new AuthoritySegment(segment, both)), 1), Conditions,
        (train, id, reason, kind, type, restricted, segments, conditions) =>
            new PtceaTerms(train, id, reason, kind, type, restricted, segments, conditions));

    private static readonly Gen<BulletinTerms> Bulletin = Gen.Select(
        Gen.UInt, Gen.Enum<BulletinType>(), Some(Segment), Gen.Int[0, 255], Gen.Select(Time, Time.Nullable()),
        Some(Gen.Select(Gen.Int[0, 255], Gen.Enum<TrainType>(), (mph, type) => new SpeedRestriction(mph, type))),
        Printable(0, 20), Gen.Int[0, int.MaxValue],
        (number, type, segments, direction, times, limits, dot, comply) =>
            new BulletinTerms(number, type, segments, direction, times.Item1, times.Item2, limits, dot, comply));

    public static Gen<BosMessage> Bos { get; } = Gen.OneOf<BosMessage>(
        Ptcea.SelectMany(terms => Some(Conversion, terms.Segments.Count, terms.Segments.Count).Select(
            all => new MovementAuthority(terms, all))),
        Bulletin.SelectMany(terms => Gen.Select(
            Train, Some(Subdivision), Some(Conversion, terms.Segments.Count, terms.Segments.Count),
            (train, list, all) => new BulletinDataset(train, list, terms, all))),
        Gen.Select(
            Train,
            Id,
            Scac,
            Some(Subdivision),
            Gen.Enum<CrewActionRequired>(),
            (a, b, c, d, e) => new AuthorityVoid(a, b, c, d, e)),
        Gen.Select(Train, Gen.UInt, (a, b) => new BulletinCancellation(a, b)),
        Gen.Select(
            Train, Gen.UInt, Some(Gen.Select(Subdivision, Gen.UInt, (a, b) => new PolledSubdivision(a, b))),
            (a, b, c) => new OfficeSegmentPoll(a, b, c)),
        Gen.Select(
            Train, Subdivision, Gen.UInt, Some(Gen.Select(Id, Gen.UInt, (a, b) => new ListedAuthority(a, b))),
            Some(Gen.Select(Gen.UInt, Gen.UInt, (a, b) => new ListedBulletin(a, b))), Gen.UInt, Gen.UInt,
            (a, b, c, d, e, f, g) => new CurrentDatasetList(a, b, c, d, e, f, g)),
        Train.Select(train => new SelectedTrainId(train)),
        Gen.Select(Train, Gen.Enum<OnboardState>(), (a, b) => new LocomotiveSystemState(a, b)),
        Gen.Select(Train, Gen.Bool, Printable(0, 64), (a, b, c) => new DepartureTestReport(a, b, c)),
        Subdivision.Select(number => new DatasetListRequest(number)),
        Gen.Select(Gen.UInt, Ack, (a, b) => new BulletinCrewAcknowledgement(a, b)),
        Gen.Select(Gen.UInt, Ack, (a, b) => new BulletinConfirmation(a, b)),
        Gen.Select(Gen.UInt, Ack, (a, b) => new BulletinCancellationConfirmation(a, b)),
        Gen.Select(Id, Location, Gen.Bool, (a, b, c) => new Rollup(a, b, c)),
        Gen.Select(Id, Ack, (a, b) => new AuthorityConfirmation(a, b)),
        Gen.Select(Id, Ack, (a, b) => new VoidConfirmation(a, b)),
        Gen.Select(Id, Gen.Enum<CrewAction>(), (a, b) => new CrewAcknowledgement(a, b)),
        Gen.Select(Train, Location, Location, Location, Uncertainty, (a, b, c, d, e) => new ViolationReport(a, b, c, d, e)),
        Gen.Enum<ViolationClearedReason>().Select(reason => new ViolationCleared(reason)),
        Gen.Select(Location, Location, Uncertainty, (a, b, c) => new PositionReport(a, b, c)));

    public static Gen<Input> Office { get; } = Gen.OneOf<Input>(
        Gen.Select(
            Train,
            Some(Subdivision),
            Gen.Long[1, 99_000_000],
            (a, b, c) => new TrainActivation(a, b, Length.FromFeet(c / 1000m))),
        Train.Select(train => new TrainTermination(train)),
        Gen.Select(
            Gen.UInt, Train, Gen.Enum<AuthorityKind>(), Some(Segment, 1), Gen.Bool, Gen.Bool, Conditions,
            (a, b, c, d, e, f, g) => new AuthorityRequest(a, b, c, d, e, f, g)),
        Gen.Select(Gen.UInt, Train, Scac, Some(Subdivision), (a, b, c, d) => new AuthorityVoidRequest(a, b, c, d)),
        Gen.Select(Train, Id, Gen.Bool, (a, b, c) => new CadAuthorityConfirmation(a, b, c)),
        Gen.Select(Train, Id, Location, (a, b, c) => new CadRollup(a, b, c)),
        Gen.Select(Train, Gen.Bool, (a, b) => new BlockEntry(a, b)),
        Gen.Select(Train, Some(Segment, 1), (a, b) => new SwitchingLimits(a, b)),
        Train.Select(train => new SwitchingLimitsCancellation(train)),
        Bulletin.Select(terms => new CadBulletin(terms)),
        Gen.UInt.Select(number => new CadBulletinCancellation(number)),
        Gen.Select(Train, Gen.UInt, (a, b) => new CadBulletinConfirmation(a, b)),
        Train.Select(train => new ProtectionRelease(train)),
        Some(Train).Select(trains => new ActiveTrains(trains)),
        Ptcea.Select(terms => new ManagerPtcea(terms)),
        Gen.Select(Train, Train, Gen.Bool, (a, b, c) => new FollowingMove(a, b, c)));

    public static Gen<Envelope> Envelope { get; } = Gen.Select(
        Gen.Select(Scac, Letters(1, 4), Gen.Int[0, 999_999], (a, b, c) => new Locomotive(a, b, c)), Gen.UInt, Time,
        (locomotive, number, time) => new Envelope(locomotive, number, time));

    private static Gen<string> Letters(int min, int max) => Gen.String[Gen.Char['A', 'Z'], min, max];

    // Spaces round a name do not count in JSON.
    private static Gen<string> Printable(int min, int max) =>
        Gen.String[Gen.Char[' ', '~'], min, max].Where(text => text == text.Trim());

    private static Gen<ValueList<T>> Some<T>(Gen<T> items, int min = 0, int max = 3) =>
        items.Array[min, max].Select(array => ValueList.Create<T>(array));
}
