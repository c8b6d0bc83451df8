namespace Osc.Bench;

/// <summary>
/// Subdivisions of 200 miles with a siding every ten, and on each a column of 15 trains in following moves. 15,000 trains make
/// 200,000 route miles, ten times a Class I railroad. Each train repeats four messages: an extension of its eight-mile PTCEA,
/// the confirmation, a rollup and a position report.
/// </summary>
internal sealed class Railroad
{
    public const int TrainsInAColumn = 15;
    public const int MessagesInACycle = 4;

    private const uint Mile = Milepost.UnitsPerMile;
    private const uint Step = 5;
    private const uint Miles = 200;

    private readonly uint[] _sent;

    public Railroad(int trains)
    {
        _sent = new uint[trains];
        Track = TrackDatabase.Of(Enumerable.Range(0, (trains + TrainsInAColumn - 1) / TrainsInAColumn).Select(Subdivision));
    }

    public TrackDatabase Track { get; }

    public int Trains => _sent.Length;

    public static Segment Limits(int train, uint cycle) => OnMain(train, cycle * Step, (8 * Mile) + (cycle * Step));

    public static CadMessage[] Requests(int train) =>
    [
        new TrainActivation(Id(train), [train / TrainsInAColumn], Length.FromFeet(5280)),
        new AuthorityRequest(
            (uint)train + 1, Id(train), AuthorityKind.Unidirectional, [OnMain(train, 0, 16 * Mile)], false, false,
            Conditions.None),
    ];

    /// <summary>After the requests. Type 13 is right whether or not the train ahead has its PTCEA yet.</summary>
    public BosMessage[] Start(int train) =>
    [
        new SelectedTrainId(Id(train)),
        new DepartureTestReport(Id(train), true, "QMB-VRTL-1"),
        new LocomotiveSystemState(Id(train), OnboardState.Active),
        Ptcea(train, 0, AuthorityType.LeaderWithoutVrtl),
        new AuthorityConfirmation(Child(train, 0), Ack.Acknowledged),
    ];

    /// <summary>After every train's start, and before any cycle.</summary>
    public static BosMessage FirstRollup(int train) => new Rollup(Child(train, 0), Limits(train, 1).Start(), true);

    /// <summary>The train's next message. One thread at a time may ask for a train.</summary>
    public BosMessage Next(int train)
    {
        (uint done, uint phase) = Math.DivRem(_sent[train]++, MessagesInACycle);
        uint cycle = done + 1;
        bool leads = train % TrainsInAColumn == TrainsInAColumn - 1 || train == Trains - 1;
        Segment standing = OnMain(train, Mile + (cycle * Step), (2 * Mile) + (cycle * Step));
        return phase switch
        {
            0 => Ptcea(train, cycle, leads ? AuthorityType.Plain : AuthorityType.LeaderWithVrtl),
            1 => new AuthorityConfirmation(Child(train, cycle), Ack.Acknowledged),
            2 => new Rollup(Child(train, cycle), Limits(train, cycle + 1).Start(), true),
            _ => new PositionReport(standing.End(), standing.Start(), Length.FromFeet(20)),
        };
    }

    /// <summary>Puts the trains at different points of their cycles, so that any stretch of messages has the same mix.</summary>
    public IEnumerable<BosMessage> Stagger(int train) => Enumerable.Range(0, train % MessagesInACycle).Select(_ => Next(train));

    /// <summary>Everything that comes before the cycles, in order.</summary>
    public IEnumerable<Input> Opening(Func<int, BosMessage, Input> encode)
    {
        IEnumerable<int> all = Enumerable.Range(0, Trains);
        return all.SelectMany(Requests)
            .Concat(all.SelectMany(train => Start(train).Select(message => encode(train, message))))
            .Concat(all.Select(train => encode(train, FirstRollup(train))))
            .Concat(all.SelectMany(train => Stagger(train).Select(message => encode(train, message))));
    }

    public static byte[] Encode(int train, BosMessage message, uint number, DateTimeOffset time) =>
        Profile.Reference.Encode(message, new Envelope(new Locomotive("XRR", "XRR", train + 1), number, time));

    private static string Id(int train) => $"T{train}";

    private static PtceaId Child(int train, uint cycle) => new((uint)train + 1, checked((ushort)(cycle + 1)));

    private static Segment OnMain(int train, uint from, uint to)
    {
        uint start = ((uint)(train % TrainsInAColumn * 13) + 1) * Mile;
        return new Segment(train / TrainsInAColumn, "MAIN", new Milepost(start + from), new Milepost(start + to));
    }

    private static SubdivisionData Subdivision(int number)
    {
        BlockData Block(int id, string track, uint from, uint to) => new(
            id, track, $"{number}-{from}", $"{number}-{to}", Length.FromFeet((to - from) * 5280), true, "", "",
            [new(Offset.Zero, from * Mile), new(Offset.FromFeet((to - from) * 5280), to * Mile)], []);
        SwitchData Switch(uint mile, int facing, int first) =>
            new($"{number}-{mile}", new(number, facing), new(number, first + 1), new(number, first + 3), Length.FromFeet(264));

        (uint Mile, int Id)[] sections = [.. Enumerable.Range(0, (int)Miles / 10).Select(i => ((uint)i * 10, 1000 + (4 * i)))];
        return new SubdivisionData(
            "XRR", number, $"Subdivision {number}", 1,
            [.. sections.SelectMany(s => new[]
            {
                Block(s.Id, "MAIN", s.Mile, s.Mile + 4), Block(s.Id + 1, "MAIN", s.Mile + 4, s.Mile + 6),
                Block(s.Id + 2, "MAIN", s.Mile + 6, s.Mile + 10), Block(s.Id + 3, $"SIDING {s.Mile}", s.Mile + 4, s.Mile + 6),
            })],
            [.. sections.SelectMany(s => new[] { Switch(s.Mile + 4, s.Id, s.Id), Switch(s.Mile + 6, s.Id + 2, s.Id) })],
            []);
    }

    private MovementAuthority Ptcea(int train, uint cycle, AuthorityType type)
    {
        Segment limits = Limits(train, cycle);
        (TrackPoint from, TrackPoint to) = (Track.Locate(limits.Start())!.Value, Track.Locate(limits.End())!.Value);
        static Offset Whole(TrackPoint point) => Offset.FromFeet(decimal.Round(point.Offset.Feet));
        ReasonForSending reason = cycle == 0 ? ReasonForSending.New : ReasonForSending.Modification;
        return new MovementAuthority(
            new PtceaTerms(Id(train), Child(train, cycle), reason, AuthorityKind.Unidirectional, type, false, [new(limits)],
                Conditions.None),
            [new Conversion((uint)from.Block.Data.Id, Whole(from), (uint)to.Block.Data.Id, Whole(to))]);
    }
}
