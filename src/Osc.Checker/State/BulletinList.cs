namespace Osc.Checker;

/// <summary>The list of bulletins, by number, by track and by when each is to be archived.</summary>
[Requirement("OSC-67")]
internal sealed class BulletinList(TrackDatabase track, TimeSpan retention)
{
    // Stands for every subdivision, for bulletins that have no segments.
    private const int Anywhere = -1;

    private readonly Dictionary<uint, (Bulletin Bulletin, Seal Seal)> _byNumber = [];
    private readonly BlockIndex<uint> _byTrack = new(track);
    private readonly SortedSet<(int Subdivision, uint Number)> _bySubdivision = [];
    private readonly SortedSet<(DateTimeOffset Due, uint Number)> _byEnd = [];

    /// <summary>The bulletin that is next to be archived, and when.</summary>
    public (DateTimeOffset Due, uint Number)? NextTimer => _byEnd.Count > 0 ? _byEnd.Min : null;

    public ValueList<(Bulletin Bulletin, Seal Seal)> All() => [.. _byNumber.OrderBy(pair => pair.Key).Select(pair => pair.Value)];

    public bool Has(uint number) => _byNumber.ContainsKey(number);

    public Bulletin? Find(uint number) => Has(number) ? Get(number) : null;

    public Bulletin Get(uint number)
    {
        (Bulletin bulletin, Seal seal) = _byNumber[number];
        SelfCheck.That(SealOf(bulletin) == seal, "the CRC of a bulletin is wrong");
        return bulletin;
    }

    /// <summary>In order of number.</summary>
    public List<Bulletin> On(Extent extent) => _byTrack.Sharing(extent).ConvertAll(Get);

    /// <summary>In order of number.</summary>
    public IEnumerable<Bulletin> In(int subdivision) => new[] { Anywhere, subdivision }
        .SelectMany(key => _bySubdivision.GetViewBetween((key, uint.MinValue), (key, uint.MaxValue)))
        .Select(entry => entry.Number).Order().Select(Get);

    public void Put(Bulletin bulletin)
    {
        uint number = bulletin.Terms.Number;
        Remove(number);
        _byNumber.Add(number, (bulletin, SealOf(bulletin)));
        _byTrack.Add(bulletin.Track, number);
        _bySubdivision.UnionWith(Places(bulletin));
        _byEnd.UnionWith(End(bulletin));
    }

    public void Remove(uint number)
    {
        if (Find(number) is { } bulletin)
        {
            _byNumber.Remove(number);
            _byTrack.Remove(bulletin.Track, number);
            _bySubdivision.ExceptWith(Places(bulletin));
            _byEnd.ExceptWith(End(bulletin));
        }
    }

    public static Seal SealOf(Bulletin bulletin) => bulletin.Track.AddTo(
        Seal.Start.With(bulletin.Revision).With(bulletin.CancelledAt?.UtcTicks ?? 0).With(DatasetCrc.Of(bulletin.Terms)));

    private static IEnumerable<(int, uint)> Places(Bulletin bulletin) =>
        bulletin.Terms.Segments.Select(segment => segment.Subdivision).DefaultIfEmpty(Anywhere)
            .Select(key => (key, bulletin.Terms.Number));

    private (DateTimeOffset, uint)[] End(Bulletin bulletin) =>
        (bulletin.CancelledAt ?? bulletin.Terms.Expires) is { } end && end < DateTimeOffset.MaxValue - retention
            ? [(end + retention, bulletin.Terms.Number)]
            : [];
}
