namespace Osc.Messages;

/// <summary>The messages from a locomotive (02xxx).</summary>
internal static class LocomotiveBindings
{
    private static readonly LocationFields Head = new("head"), Rear = new("rear"), Point = new("point"), From = new("from");
    private static readonly Need AckField = Need.Number("ack", 1, 7);

    public static IEnumerable<Binding> All() =>
        [.. AboutTheTrain(), .. AboutBulletins(), .. AboutAuthorities(), .. AboutPosition()];

    private static Binding[] AboutTheTrain() =>
    [
        Binding.Of(
            2003,
            [Need.Train()],
            row => new SelectedTrainId(row.Text("train")),
            (row, selected) => row.Set("train", selected.Train)),
        Binding.Of(
            2010,
            [Need.Train(), Need.Word("state", Words.State)],
            row => new LocomotiveSystemState(row.Text("train"), row.Word("state", Words.State)),
            (row, report) => row.Set("train", report.Train).Set("state", report.State, Words.State)),
        Binding.Of(
            2011,
            [Need.Train(), Need.Flag("passed"), Need.Text("software", byte.MaxValue)],
            row => new DepartureTestReport(row.Text("train"), row.Flag("passed"), row.Text("software")),
            (row, report) => row.Set("train", report.Train).Set("passed", report.Passed).Set("software", report.Software)),
        Binding.Of(
            2022,
            [Need.Subdivision("subdivision")],
            row => new DatasetListRequest((int)row.Number("subdivision")),
            (row, request) => row.Set("subdivision", request.Subdivision)),
    ];

    private static Binding[] AboutBulletins() =>
    [
        BulletinAnswer(
            2040, (number, ack) => new BulletinCrewAcknowledgement(number, ack), answer => (answer.Bulletin, answer.Ack)),
        BulletinAnswer(2042, (number, ack) => new BulletinConfirmation(number, ack), answer => (answer.Bulletin, answer.Ack)),
        BulletinAnswer(
            2043, (number, ack) => new BulletinCancellationConfirmation(number, ack), answer => (answer.Bulletin, answer.Ack)),
    ];

    private static Binding[] AboutAuthorities() =>
    [
        Binding.Of(
            2050,
            [.. PtceaIdFields.Needs, .. From.Needs, Need.Flag("vrtl")],
            row => new Rollup(row.Id(), From.Read(row), row.Flag("vrtl")),
            (row, rollup) => From.Write(row, rollup.From).Set(rollup.Id).Set("vrtl", rollup.Vrtl)),
        AuthorityAnswer(2052, (id, ack) => new AuthorityConfirmation(id, ack), answer => (answer.Id, answer.Ack)),
        AuthorityAnswer(2053, (id, ack) => new VoidConfirmation(id, ack), answer => (answer.Id, answer.Ack)),
        Binding.Of(
            2056,
            [.. PtceaIdFields.Needs, Need.Code<CrewAction>("crewAction")],
            row => new CrewAcknowledgement(row.Id(), (CrewAction)row.Number("crewAction")),
            (row, answer) => row.Set(answer.Id).Set("crewAction", (long)answer.CrewAction)),
    ];

    private static Binding[] AboutPosition() =>
    [
        Binding.Of(
            2070,
            [Need.Train(), .. Head.Needs, .. Rear.Needs, .. Point.Needs, Need.Feet("uncertaintyFt")],
            row => new ViolationReport(
                row.Text("train"), Head.Read(row), Rear.Read(row), Point.Read(row), row.Feet("uncertaintyFt")),
            (row, report) => Point.Write(Rear.Write(Head.Write(row, report.Head), report.Rear), report.Point)
                .Set("train", report.Train).Set("uncertaintyFt", report.Uncertainty)),
        Binding.Of(
            2072,
            [Need.Code<ViolationClearedReason>("reason")],
            row => new ViolationCleared((ViolationClearedReason)row.Number("reason")),
            (row, cleared) => row.Set("reason", (long)cleared.Reason)),
        Binding.Of(
            2080,
            [.. Head.Needs, .. Rear.Needs, Need.Feet("uncertaintyFt")],
            row => new PositionReport(Head.Read(row), Rear.Read(row), row.Feet("uncertaintyFt")),
            (row, report) => Rear.Write(Head.Write(row, report.Head), report.Rear).Set("uncertaintyFt", report.Uncertainty)),
    ];

    private static Binding BulletinAnswer<T>(ushort type, Func<uint, Ack, T> create, Func<T, (uint Bulletin, Ack Ack)> parts)
        where T : BosMessage => Binding.Of(
        type,
        [Need.Unsigned32("bulletin"), AckField],
        row => create((uint)row.Number("bulletin"), new Ack((byte)row.Number("ack"))),
        (row, answer) => row.Set("bulletin", parts(answer).Bulletin).Set("ack", parts(answer).Ack.Value));

    private static Binding AuthorityAnswer<T>(ushort type, Func<PtceaId, Ack, T> create, Func<T, (PtceaId Id, Ack Ack)> parts)
        where T : BosMessage => Binding.Of(
        type,
        [.. PtceaIdFields.Needs, AckField],
        row => create(row.Id(), new Ack((byte)row.Number("ack"))),
        (row, answer) => row.Set(parts(answer).Id).Set("ack", parts(answer).Ack.Value));
}
