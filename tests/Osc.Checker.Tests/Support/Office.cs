using System.Buffers;
using System.Text;
using System.Text.Json;

namespace Osc.Checker.Tests;

/// <summary>
/// Plays CAD, the BOS and the trains against a checker, one message a second. With every message it also checks that a
/// checker restored from a snapshot decides the same, and that a rejection changes no record.
/// </summary>
internal sealed class Office(CheckerSettings? settings = null, TrackDatabase? track = null)
{
    public static readonly TrackDatabase AcceptanceTrack = LoadTrack();

    private uint _number;

    public SafetyChecker Checker { get; set; } =
        new(track ?? AcceptanceTrack, Profile.Reference, settings ?? new CheckerSettings());

    public DateTimeOffset Now { get; private set; } = new(2026, 3, 2, 8, 0, 0, TimeSpan.Zero);

    /// <summary>Off for tests that damage the checker, or that need speed.</summary>
    public bool ComparesWithRestored { get; init; } = true;

    public Train this[string id] => Checker.Capture().Trains.Last(train => train.Id == id);

    public static TrackDatabase LoadTrack() => TrackDatabase.Of(TrackFolder.Read(Repository.AcceptanceTrack).Subdivisions);

    /// <summary>An office with these trains activated and enforcing, each with VRTL.</summary>
    public static Office With(params string[] trains)
    {
        var office = new Office();
        Array.ForEach(trains, train => office.Start(train));
        return office;
    }

    /// <summary>An office with track of its own, which a test may damage.</summary>
    public static Office ToDamage(params string[] trains)
    {
        var office = new Office(track: LoadTrack()) { ComparesWithRestored = false };
        Array.ForEach(trains, train => office.Start(train));
        return office;
    }

    public static string Json(Decision decision)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer))
        {
            json.WriteStartObject();
            DecisionJson.WriteMembers(json, decision);
            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(buffer.WrittenSpan);
    }

    public Decision Send(Input input)
    {
        Now += TimeSpan.FromSeconds(1);
        if (!ComparesWithRestored)
        {
            return Checker.Decide(input, Now);
        }

        CheckerState before = Checker.Capture();
        bool timerIsDue = Checker.NextTimer <= Now;
        var restored = new SafetyChecker(
            Checker.Track, Checker.Profile, Checker.Settings, StateSnapshot.Read(StateSnapshot.Write(before), Checker.Track));
        Decision decision = Checker.Decide(input, Now);
        Assert.Null(Checker.SafeStateCause);
        Assert.Equal(Json(decision), Json(restored.Decide(input, Now)));
        Assert.Equal(StateSnapshot.Write(Checker.Capture()), StateSnapshot.Write(restored.Capture()));
        Assert.Equal(
            Checker.Capture().Trains.Where(train => train is { Terminated: false, Onboard.SubscribedToAll: true }),
            Checker.SubscribedToAll());
        Assert.True(decision.Verdict != Verdict.Rejected || timerIsDue
            || Checker.Capture() with { Counters = before.Counters } == before);
        return decision;
    }

    /// <summary>A tick, that many seconds after the last message.</summary>
    public Decision Wait(int seconds)
    {
        Now += TimeSpan.FromSeconds(seconds - 1);
        return Send(new Tick());
    }

    /// <summary>Dated, unless another time is given, as if it were the next to be sent.</summary>
    public EmpInput Emp(Locomotive? locomotive, BosMessage message, DateTimeOffset? time = null, uint? number = null) =>
        new(Checker.Profile.Encode(message, new Envelope(locomotive, number ?? ++_number, time ?? Now.AddSeconds(1))));

    public Decision From(string train, LocomotiveMessage message) => From(LocoOf(train), message);

    public Decision From(Locomotive locomotive, LocomotiveMessage message) => Send(Emp(locomotive, message));

    /// <summary>To the locomotive that the train has.</summary>
    public Decision ToTrain(OfficeMessage message) => Send(Emp(Checker.FindTrain(message.Train)?.Locomotive, message));

    /// <summary>A message of Q101's locomotive, with another header.</summary>
    public Decision Send(BosMessage message, Func<EmpHeader, EmpHeader> change)
    {
        var good = EmpMessage.Read(Emp(LocoOf(Q), message).Bytes);
        return Send(new EmpInput(EmpMessage.Encode(change(good.Header!), good.Body.Span)));
    }

    public Decision SetState(string train, OnboardState state) => From(train, new LocomotiveSystemState(train, state)).Accepted();

    public Decision Deliver(string train, BulletinTerms terms) =>
        ToTrain(new BulletinDataset(train, [101, 202, 303], terms, Convert(terms.Segments)));

    public void Activate(string train) => Send(new TrainActivation(train, [101, 202, 303], Length.FromFeet(5280))).Accepted();

    public void Start(string train, string software = "QMB-VRTL-1")
    {
        Activate(train);
        Board(train, LocoOf(train), software);
    }

    public void Board(string train, Locomotive locomotive, string software = "QMB-VRTL-1")
    {
        From(locomotive, new SelectedTrainId(train)).Accepted();
        From(locomotive, new DepartureTestReport(train, true, software)).Accepted();
        From(locomotive, new LocomotiveSystemState(train, OnboardState.Active)).Accepted();
    }

    public MovementAuthority Converted(PtceaTerms terms) =>
        new(terms, Convert([.. terms.Segments.Select(segment => segment.Segment)]));

    public ValueList<Conversion> Convert(ValueList<Segment> segments) =>
    [
        .. segments.Select(segment => (from: Whole(segment.Start()), to: Whole(segment.End())))
            .Select(ends => new Conversion(ends.from.Block, ends.from.Offset, ends.to.Block, ends.to.Offset)),
    ];

    public Decision Issue(PtceaTerms terms) => ToTrain(Converted(terms));

    /// <summary>CAD's request and the PTCEA for all of it.</summary>
    public Decision Ask(string train, uint authority, string limits, AuthorityKind kind = AuthorityKind.Unidirectional)
    {
        Send(Request(train, authority, limits, kind)).Accepted();
        return Issue(Terms(train, authority, 1, limits, kind));
    }

    /// <summary>Request, PTCEA and confirmation.</summary>
    public void Grant(string train, uint authority, string limits, AuthorityKind kind = AuthorityKind.Unidirectional)
    {
        Ask(train, authority, limits, kind).Approved();
        Confirm(train, authority, 1).Accepted();
    }

    /// <summary>CAD's modification and the PTCEA for all of it.</summary>
    public Decision Modify(
        string train, uint authority, ushort child, string limits, AuthorityKind kind = AuthorityKind.Unidirectional)
    {
        Send(Request(train, authority, limits, kind) with { Modification = true }).Accepted();
        return Issue(Terms(train, authority, child, limits, kind));
    }

    public Decision Confirm(string train, uint authority, ushort child) =>
        From(train, new AuthorityConfirmation(new PtceaId(authority, child), Ack.Acknowledged));

    public Decision RollUp(string train, uint authority, ushort child, string from, bool vrtl = false) =>
        From(train, new Rollup(new PtceaId(authority, child), At(from), vrtl));

    public Decision Report(string train, string rear, string head, long uncertaintyFt = 0) =>
        From(train, new PositionReport(At(head), At(rear), Length.FromFeet(uncertaintyFt)));

    public Decision Overrun(string train, string point, string rear, string head, long uncertaintyFt = 0) =>
        From(train, new ViolationReport(train, At(head), At(rear), At(point), Length.FromFeet(uncertaintyFt)));

    public Decision CadVoid(string train, uint authority) => Send(new AuthorityVoidRequest(authority, train, "XRR", [101]));

    public Decision Void(string train, uint authority, ushort child, CrewActionRequired crew = CrewActionRequired.None) =>
        ToTrain(new AuthorityVoid(train, new PtceaId(authority, child), "XRR", [101], crew));

    /// <summary>CAD's void, the BOS's with no crew action, and the locomotive's acknowledgement.</summary>
    public void VoidWhole(string train, uint authority, ushort child)
    {
        CadVoid(train, authority).Accepted();
        Void(train, authority, child).Approved();
        From(train, new VoidConfirmation(new PtceaId(authority, child), Ack.Acknowledged)).Accepted();
    }

    public void Holds(string train, string limits) =>
        Assert.Equal(Checker.Track.FindExtent(Over(limits), []), this[train].HeldTrack());

    public void Protects(string train, string limits) =>
        Assert.Equal(Checker.Track.FindExtent(Over(limits), []), this[train].ProtectedTrack());

    private (uint Block, Offset Offset) Whole(Location location) => Checker.Track.Locate(location) is { } point
        ? ((uint)point.Block.Data.Id, Offset.FromFeet(decimal.Round(point.Offset.Feet)))
        : (1001, Offset.Zero);
}
