namespace Osc.Checker;

/// <summary>What a passed message, or a timer, is to change and give out. The ledger takes it whole, or not at all.</summary>
internal sealed class Changes(Context context, Train? train = null)
{
    private const int FormerPtceasKept = 16;

    private readonly Train? _original = train;
    private Train? _train = train;

    public Counters Counters { get; set; } = context.Ledger.Counters with { Now = context.Now };

    public bool HasTrain => _train is not null;

    /// <summary>The record of the train that the message is about, as it is to be.</summary>
    public Train Train
    {
        get => _train ?? throw new SelfCheckException("a rule passed a message for a train that the checker lacks");
        set => _train = value;
    }

    /// <summary>The train that a locomotive has left for this one.</summary>
    public Train? OtherTrain { get; set; }

    public Release? Release { get; init; }

    public ValueList<Bulletin> Bulletins { get; set; }

    public ValueList<ArchiveEntry> Archived { get; private set; }

    public ValueList<Notice> Notices { get; private set; }

    public ValueList<EventReport> Events { get; private set; }

    public ValueList<Train> Trains
    {
        get
        {
            ValueList<Train> others = OtherTrain is null ? [] : [OtherTrain];
            return ReferenceEquals(_train, _original) ? others : others.Add(Train);
        }
    }

    public void Update(Func<Onboard, Onboard> change) => Train = Train with { Onboard = change(Train.Onboard!) };

    public void Archive(ArchiveEntry entry) => Archived = Archived.Add(entry);

    public void Send(params IEnumerable<Notice> notices) => Notices = [.. Notices, .. notices];

    [Requirement("OSC-14")]
    public void Raise(EventId id, Subject subject, ValueList<Reason> reasons)
    {
        Counters = Counters with { LastEventNumber = Counters.LastEventNumber + 1 };
        Events = Events.Add(new EventReport(id, Counters.LastEventNumber, context.Now, subject, reasons));
    }

    /// <summary>
    /// Takes a PTCEA off the active list, which frees its track. Its CAD request goes with the last of its children.
    /// </summary>
    [Requirement("OSC-11")]
    [Requirement("OSC-20")]
    public void Free(Ptcea ptcea, ArchiveCause cause)
    {
        Archive(new ArchivedPtcea(cause, ptcea));
        ReadOnlySpan<FormerPtcea> former = Train.FormerPtceas.AsSpan();
        Train = Train with
        {
            Ptceas = Train.Ptceas.RemoveAll(held => held.Id == ptcea.Id),
            FormerPtceas = [.. former[Math.Max(0, former.Length - FormerPtceasKept + 1)..],
                new(ptcea.Id, ptcea.SentTo, cause == ArchiveCause.Voided)],
        };
        CloseIfUnused(Train.FindCadAuthority(ptcea.Id.Authority)!, cause);
    }

    /// <summary>Archives a CAD request under which the train holds no track.</summary>
    [Requirement("OSC-13")]
    [Requirement("OSC-24")]
    [Requirement("OSC-31")]
    [Requirement("OSC-46")]
    [Requirement("OSC-57")]
    public void CloseIfUnused(CadAuthority authority, ArchiveCause cause)
    {
        if (Train.Ptceas.Exists(ptcea => ptcea.Id.Authority == authority.Number))
        {
            return;
        }

        // CAD has modified the request since its void, so the request stands, as one with no PTCEA yet.
        if (cause == ArchiveCause.Voided && authority.Void is null && authority.ModificationWaiting)
        {
            Train = Train.With(authority with { HasHadPtcea = false });
            return;
        }

        Archive(new ArchivedCadAuthority(cause, authority));
        Train = Train with { CadAuthorities = Train.CadAuthorities.RemoveAll(other => other.Number == authority.Number) };
    }

    public void Commit() => context.Ledger.Commit(Counters, Trains, Bulletins, Archived);

    /// <summary>Puts what this gives out ahead of what the decision already has.</summary>
    public Decision Before(Decision decision) => decision with
    {
        Events = Events.Join(decision.Events),
        Notices = Notices.Join(decision.Notices),
        Archived = Archived.Join(decision.Archived),
        ChangedTrains = Trains.Join(decision.ChangedTrains),
        ChangedBulletins = Bulletins.Join(decision.ChangedBulletins),
    };
}
