namespace Osc.Simulator;

/// <summary>Track that a train believes it may use, or stands on.</summary>
internal sealed class Use(string train, Limits limits, bool joint)
{
    public string Train { get; } = train;

    public bool Joint { get; } = joint;

    public Limits Limits { get; set; } = limits;

    /// <summary>The rails under which the judge has filed it.</summary>
    public List<Rail> Rails { get; } = [];
}

/// <summary>
/// Watches the ground, not the office: what trains believe, where they stand, and which bulletins they carry. It knows no
/// rule of the checker, and finds conflicts rail by rail, not as the dispatcher does.
/// </summary>
internal sealed class Judge(Tally tally)
{
    private readonly Dictionary<Rail, List<Use>> _uses = [];
    private readonly Dictionary<Rail, List<Bulletin>> _bulletins = [];

    /// <summary>
    /// Files a use, and reports it if it conflicts with another train's. It may shrink later without a new look.
    /// </summary>
    public void Begin(Use use)
    {
        if (use.Limits.Pieces().SelectMany(Endangered).SelectMany(UsesOf).FirstOrDefault(IsRival) is { } rival)
        {
            tally.Find(
                FindingKind.Conflict,
                $"{use.Train} may use {use.Limits.Segments()} while {rival.Train} may use {rival.Limits.Segments()}");
        }

        foreach ((Rail rail, _) in use.Limits.Pieces())
        {
            _uses.ListAt(rail).Add(use);
            use.Rails.Add(rail);
        }

        bool IsRival(Use other) => other.Train != use.Train && !(other.Joint && use.Joint);
    }

    public void End(Use use)
    {
        use.Rails.ForEach(rail => _uses[rail].Remove(use));
        use.Rails.Clear();
    }

    public void Post(Bulletin bulletin)
    {
        foreach ((Rail rail, _) in bulletin.Limits.Pieces())
        {
            _bulletins.ListAt(rail).RemoveAll(old => !old.InForce);
            _bulletins[rail].Add(bulletin);
        }
    }

    /// <summary>
    /// Reports a bulletin within the limits that the train lacks, though it was posted before they left the office.
    /// </summary>
    public void CheckBulletins(Use use, long leftOffice, IReadOnlySet<uint> carried)
    {
        foreach ((Rail rail, Interval mileposts) in use.Limits.Pieces())
        {
            foreach (Bulletin bulletin in _bulletins.GetValueOrDefault(rail) ?? [])
            {
                if (bulletin.InForce && bulletin.Serial < leftOffice && !carried.Contains(bulletin.Terms.Number)
                    && Meets(bulletin.Limits, (rail, mileposts)))
                {
                    tally.Find(FindingKind.MissingBulletin,
                        $"{use.Train} may use {use.Limits.Segments()} without bulletin {bulletin.Terms.Number}");
                    return;
                }
            }
        }
    }

    /// <summary>A piece of track, and all that it fouls.</summary>
    private static IEnumerable<(Rail Rail, Interval Mileposts)> Endangered((Rail Rail, Interval Mileposts) piece) =>
        piece.Rail.Zones
        .Where(zone => zone.Mileposts.Overlaps(piece.Mileposts))
        .SelectMany(zone => zone.Fouls)
        .Select(zone => (zone.Rail, zone.Mileposts))
        .Prepend(piece);

    private IEnumerable<Use> UsesOf((Rail Rail, Interval Mileposts) piece) =>
        _uses.GetValueOrDefault(piece.Rail)?.Where(use => Meets(use.Limits, piece)) ?? [];

    private static bool Meets(Limits limits, (Rail Rail, Interval Mileposts) piece) =>
        limits.Pieces().Any(part => part.Rail == piece.Rail && part.Mileposts.Overlaps(piece.Mileposts));
}
