namespace Osc.Store;

/// <summary>Reads what <see cref="StateWriter"/> wrote.</summary>
[Requirement("OSC-85")]
internal sealed class StateReader(PayloadReader reader, TrackDatabase track)
{
    /// <exception cref="InputException">It is cut short, or names track that the track data lacks.</exception>
    public static CheckerState Read(ReadOnlyMemory<byte> bytes, TrackDatabase track)
    {
        try
        {
            return new StateReader(new PayloadReader(bytes), track).State();
        }
        catch (InvalidDataException e)
        {
            throw new InputException($"the checker's saved state cannot be read: {e.Message}", e);
        }
    }

    private CheckerState State() => new(
        new Counters(reader.Time(), OptionalTime(), reader.Number(), reader.Number(), reader.Number()),
        Each(Train), Each(Bulletin));

    private Train Train() => new(reader.Number(), Name(), Each(Whole), new Length(reader.Number()))
    {
        Terminated = reader.Flag(),
        Onboard = reader.Flag() ? Onboard() : null,
        CadAuthorities = Each(CadAuthority),
        Ptceas = Each(Ptcea),
        FormerPtceas = Each(() => new FormerPtcea(Id(), reader.Flag() ? Locomotive() : null, reader.Flag())),
        LastRollupHadVrtl = reader.Flag(),
        BlockEntry = reader.Flag(),
        SwitchingLimits = Extent(),
        PermissionChanges = reader.Number(),
        Position = reader.Flag() ? new Position(Location(), Location(), reader.Time(), Extent(), Extent()) : null,
        Violation = reader.Flag() ? Violation() : null,
        ReadToCrew = Each(Receipt),
        PollIndex = Unsigned(),
        DatasetListIndex = Unsigned(),
    };

    private Onboard Onboard() => new(Locomotive(), reader.Time())
    {
        Software = Name(),
        Capability = (Capability)reader.Number(),
        State = (OnboardState?)reader.OptionalNumber(),
        Communicating = reader.Flag(),
        SubscribedToAll = reader.Flag(),
        AnswersDue = Each(reader.Time),
        Unanswered = Whole(),
        Newest = Each(Stamp),
        Bulletins = Each(Receipt),
        ListsWanted = Each(Whole),
    };

    private CadAuthority CadAuthority() => new(Request(), Route())
    {
        LastChild = (ushort)reader.Number(),
        HasHadPtcea = reader.Flag(),
        ModificationWaiting = reader.Flag(),
        Void = reader.Flag() ? new AuthorityVoidRequest(Unsigned(), Name(), Name(), Each(Whole)) : null,
        FromManager = Each(Terms),
        RollupWanted = reader.Flag() ? Location() : null,
    };

    private AuthorityRequest Request() =>
        new(Unsigned(), Name(), (AuthorityKind)reader.Number(), Each(Segment), reader.Flag(), reader.Flag(), Conditions());

    // The message is copied, or it would keep the whole snapshot in memory.
    private Ptcea Ptcea() => new(Terms(), Route(), reader.Bytes().ToArray())
    {
        SentTo = reader.Flag() ? Locomotive() : null,
        Confirmed = reader.Flag(),
        RolledUp = reader.Flag(),
        RollsOff = Extent(),
        PermissionChanges = reader.Number(),
        VoidSent = reader.Flag() ? new SentVoid((CrewActionRequired)reader.Number(), reader.Time()) : null,
        LastVoidAnswer = reader.Flag() ? Stamp() : null,
        VoidAcknowledgedAt = OptionalTime(),
    };

    private PtceaTerms Terms() => new(
        Name(), Id(), (ReasonForSending)reader.Number(), (AuthorityKind)reader.Number(), (AuthorityType)reader.Number(),
        reader.Flag(), Each(() => new AuthoritySegment(Segment(), reader.Flag())), Conditions());

    private Conditions Conditions() => new(Each(Name), Each(Name), reader.Flag() ? Location() : null);

    private Violation Violation() => new(
        new ViolationReport(Name(), Location(), Location(), Location(), new Length(reader.Number())), Subject(), Extent(),
        Each(() => new ViolationAlarm(reader.Number(), OptionalTime())));

    private Subject Subject() => new(Name(), reader.Time())
    {
        MessageNumber = (uint?)reader.OptionalNumber(),
        Source = reader.OptionalText(),
        Destination = reader.OptionalText(),
        Train = reader.OptionalText(),
        Authority = (uint?)reader.OptionalNumber(),
        Child = (ushort?)reader.OptionalNumber(),
        AuthorityType = (AuthorityType?)reader.OptionalNumber(),
        CrewActionRequired = (CrewActionRequired?)reader.OptionalNumber(),
        Bulletin = (uint?)reader.OptionalNumber(),
    };

    private Bulletin Bulletin() => new(BulletinTerms(), Extent(), reader.Number()) { CancelledAt = OptionalTime() };

    private BulletinTerms BulletinTerms() => new(
        Unsigned(), (BulletinType)reader.Number(), Each(Segment), Whole(), reader.Time(), OptionalTime(),
        Each(() => new SpeedRestriction(Whole(), (TrainType)reader.Number())), Name(), Whole());

    private BulletinReceipt Receipt() =>
        new(Unsigned(), reader.Number(), reader.Time(), reader.Flag()) { LastAnswer = reader.Flag() ? Stamp() : null };

    private Stamp Stamp() => new((ushort)reader.Number(), reader.Time(), Unsigned(), Unsigned());

    private Route Route() => Each(Segment) is var segments && track.FindRoute(segments, []) is { } route
        ? route
        : throw new InvalidDataException($"{segments} is not a route on this track data");

    private Extent Extent() => Track.Extent.Of(Each(Stretch));

    private Stretch Stretch()
    {
        (BlockRef place, long low, long high) = (new BlockRef(Whole(), Whole()), reader.Number(), reader.Number());
        return track.FindBlock(place) is { } block && low >= 0 && low < high && high <= block.End.MicroFeet
            ? new Stretch(block, new Offset(low), new Offset(high))
            : throw new InvalidDataException($"it names a part of {place} that this track data lacks");
    }

    private Segment Segment() => new(Whole(), Name(), Milepost(), Milepost());

    private Location Location() => new(Whole(), Name(), Milepost());

    private Milepost Milepost() => new(Name(), Unsigned(), Name());

    private Locomotive Locomotive() => new(Name(), Name(), Whole());

    private PtceaId Id() => new(Unsigned(), (ushort)reader.Number());

    private DateTimeOffset? OptionalTime() => reader.Flag() ? reader.Time() : null;

    private int Whole() => (int)reader.Number();

    private uint Unsigned() => (uint)reader.Number();

    private string Name() => reader.Text();

    private ValueList<T> Each<T>(Func<T> read) => ValueList.Create<T>(reader.List(read, static (_, read) => read()));
}
