using System.Runtime.InteropServices;

namespace Osc.Checker;

/// <summary>The active lists, with the indexes that find things in them. Only <see cref="Commit"/> changes them.</summary>
[Requirement("OSC-10")]
[Requirement("OSC-12")]
internal sealed class Ledger
{
    private readonly Dictionary<long, Entry> _trains = [];
    private readonly MultiMap<string> _byId = new(StringComparer.OrdinalIgnoreCase);
    private readonly MultiMap<uint> _byAuthority = new(null);
    private readonly Dictionary<Locomotive, long> _byLocomotive = [];
    private readonly BlockIndex<(long Train, uint Authority)> _cadLimits;
    private readonly SortedSet<Timer> _timers = [];
    private readonly SortedSet<long> _subscribedToAll = [];

    public Ledger(TrackDatabase track, CheckerSettings settings, CheckerState state)
    {
        Conflicts = new ConflictFinder(track);
        Bulletins = new BulletinList(track, settings.BulletinRetention);
        _cadLimits = new(track);
        Commit(state.Counters, state.Trains, state.Bulletins, []);
    }

    public Counters Counters { get; private set; }

    public ConflictFinder Conflicts { get; }

    public BulletinList Bulletins { get; }

    public IEnumerable<long> Serials => _trains.Keys;

    /// <summary>The train whose timer is next, and when.</summary>
    public Timer? NextTimer { get; private set; }

    public CheckerState Capture()
    {
        // A dictionary lists its keys and its values in the same order.
        (Train Train, Seal Seal)[] sorted = [.. _trains.Values.Select(entry => (entry.Train, entry.Seal))];
        Array.Sort([.. _trains.Keys], sorted);
        ValueList<(Train Train, Seal Seal)> trains = ValueList.Create<(Train, Seal)>(sorted);
        ValueList<(Bulletin Bulletin, Seal Seal)> bulletins = Bulletins.All();
        return new CheckerState(Counters, trains.ConvertAll(entry => entry.Train), bulletins.ConvertAll(entry => entry.Bulletin))
        {
            TrainSeals = trains,
            BulletinSeals = bulletins,
        };
    }

    public Train Get(long serial) =>
        Find(serial) ?? throw new SelfCheckException("an index names a train that is not on the list");

    [Requirement("OSC-107", "authority-crc")]
    public Train? Find(long serial)
    {
        SelfCheck.That(
            !_trains.TryGetValue(serial, out Entry entry) || TrainSeal.Of(entry.Train) == entry.Seal,
            "the CRC of a train's authorities is wrong");
        return entry.Train;
    }

    /// <summary>Terminated trains that still have track, earliest first, and then the live one.</summary>
    public IEnumerable<Train> AllNamed(string id) => _byId[id].Select(Get);

    public Train? FindLive(string id) => _byId[id] is [.., long last] && Get(last) is { Terminated: false } train ? train : null;

    public Train? FindLive(Locomotive locomotive) => _byLocomotive.TryGetValue(locomotive, out long serial) ? Get(serial) : null;

    public IEnumerable<Train> WithAuthority(uint number) => _byAuthority[number].Select(Get);

    public IEnumerable<Train> SubscribedToAll() => _subscribedToAll.Select(Get);

    /// <summary>The CAD requests whose limits share this track, in order of activation and number.</summary>
    public List<(long Train, uint Authority)> RequestsOn(Extent extent) => _cadLimits.Sharing(extent);

    public void Commit(
        Counters counters, ValueList<Train> trains, ValueList<Bulletin> bulletins, ValueList<ArchiveEntry> archived)
    {
        Counters = counters;
        foreach (Train train in trains)
        {
            Put(train);
        }

        foreach (Bulletin bulletin in bulletins)
        {
            Bulletins.Put(bulletin);
        }

        foreach (ArchiveEntry entry in archived)
        {
            if (entry is ArchivedBulletin ended)
            {
                Bulletins.Remove(ended.Bulletin.Terms.Number);
            }
        }
    }

    private void Put(Train train)
    {
        Entry? old = _trains.TryGetValue(train.Serial, out Entry entry) ? entry : null;
        Train? kept = train.IsGone ? null : train;
        IndexNames(train, old?.Train, kept);
        IndexSubscription(train);
        IndexRequests(train.Serial, old?.Train.CadAuthorities ?? [], kept?.CadAuthorities ?? []);
        ValueList<long> claims = IndexClaims(old?.Claims ?? [], Claim.AllOf(train));
        DateTimeOffset? due = kept is null ? null : Timers.NextOf(kept);
        IndexTimer(train.Serial, old?.Due, due);
        if (kept is null)
        {
            _trains.Remove(train.Serial);
        }
        else
        {
            _trains[train.Serial] = new Entry(kept, TrainSeal.Of(kept), claims, due);
        }
    }

    private void IndexNames(Train train, Train? old, Train? kept)
    {
        if (old is null || kept is null)
        {
            _byId.Set(train.Id, train.Serial, present: kept is not null);
        }

        if (old?.Locomotive is { } left && left != kept?.Locomotive)
        {
            _byLocomotive.Remove(left);
        }

        if (kept?.Locomotive is { } joined && joined != old?.Locomotive)
        {
            _byLocomotive.Add(joined, train.Serial);
        }
    }

    private void IndexSubscription(Train train)
    {
        if (train.Onboard is { SubscribedToAll: true })
        {
            _subscribedToAll.Add(train.Serial);
        }
        else
        {
            _subscribedToAll.Remove(train.Serial);
        }
    }

    private void IndexRequests(long serial, ValueList<CadAuthority> before, ValueList<CadAuthority> after)
    {
        if (before.AsSpan() == after.AsSpan())
        {
            return;
        }

        foreach (CadAuthority old in before)
        {
            if (!after.Exists(authority => ReferenceEquals(authority.Route, old.Route)))
            {
                _cadLimits.Remove(old.Route.Extent, (serial, old.Number));
                _byAuthority.Set(old.Number, serial, present: false);
            }
        }

        foreach (CadAuthority added in after)
        {
            if (!before.Exists(authority => ReferenceEquals(authority.Route, added.Route)))
            {
                _cadLimits.Add(added.Route.Extent, (serial, added.Number));
                _byAuthority.Set(added.Number, serial, present: true);
            }
        }
    }

    private ValueList<long> IndexClaims(ValueList<long> before, List<Claim> wanted)
    {
        var keys = new List<long>(wanted.Count);
        foreach (long key in before)
        {
            if (wanted.Remove(Conflicts.Get(key)))
            {
                keys.Add(key);
            }
            else
            {
                Conflicts.Remove(key);
            }
        }

        foreach (Claim claim in wanted)
        {
            keys.Add(Conflicts.Add(claim));
        }

        return ValueList.Create<long>(CollectionsMarshal.AsSpan(keys));
    }

    private void IndexTimer(long serial, DateTimeOffset? before, DateTimeOffset? after)
    {
        if (before == after)
        {
            return;
        }

        if (before is { } cancelled)
        {
            _timers.Remove(new Timer(cancelled, serial));
        }

        if (after is { } due)
        {
            _timers.Add(new Timer(due, serial));
        }

        NextTimer = _timers.Count > 0 ? _timers.Min : null;
    }

    public readonly record struct Timer(DateTimeOffset Due, long Train) : IComparable<Timer>
    {
        public int CompareTo(Timer other) => Due == other.Due ? Train.CompareTo(other.Train) : Due.CompareTo(other.Due);
    }

    private readonly record struct Entry(Train Train, Seal Seal, ValueList<long> Claims, DateTimeOffset? Due);

    /// <summary>The serials of the trains under each key, rising.</summary>
    private sealed class MultiMap<TKey>(IEqualityComparer<TKey>? comparer)
        where TKey : notnull
    {
        private readonly Dictionary<TKey, ValueList<long>> _serials = new(comparer);

        public ValueList<long> this[TKey key] => _serials.TryGetValue(key, out ValueList<long> serials) ? serials : [];

        public void Set(TKey key, long serial, bool present)
        {
            ValueList<long> serials = this[key].RemoveAll(other => other == serial);
            _serials[key] = present ? [.. serials.Add(serial).Order()] : serials;
            if (_serials[key].IsEmpty)
            {
                _serials.Remove(key);
            }
        }
    }
}
