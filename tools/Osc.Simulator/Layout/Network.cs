using Osc.Track;

namespace Osc.Simulator;

/// <summary>
/// The simulator's own track graph, built from the records of sound track files. Runs share it, and never change it.
/// </summary>
internal sealed class Network
{
    private readonly Dictionary<BlockRef, Rail> _rails = [];
    private readonly ILookup<(int Subdivision, string Track), Rail> _byTrack;

    public Network(IEnumerable<SubdivisionData> subdivisions)
    {
        SubdivisionData[] files = [.. subdivisions.OrderBy(file => file.Number)];
        Subdivisions = files.ToDictionary(file => file.Number);
        Rails =
            [.. files.SelectMany(file => file.Blocks.OrderBy(block => block.Id).Select(block => new Rail(file.Number, block)))];
        foreach (Rail rail in Rails)
        {
            _rails.Add(new BlockRef(rail.Subdivision, rail.Data.Id), rail);
        }

        _byTrack = Rails.ToLookup(rail => (rail.Subdivision, rail.Data.Track.ToUpperInvariant()));
        SwitchData[] switches = [.. files.SelectMany(file => file.Switches)];
        JoinPlainNodes();
        Array.ForEach(switches, JoinSwitch);
        Array.ForEach(switches, AddZones);
        Array.ForEach([.. files.SelectMany(file => file.Diamonds)], AddZones);
    }

    public IReadOnlyList<Rail> Rails { get; }

    public IReadOnlyDictionary<int, SubdivisionData> Subdivisions { get; }

    /// <summary>The path that a message's segments name, or null if they name none.</summary>
    public Limits? Trace(IEnumerable<Segment> segments)
    {
        var steps = new List<Step>();
        Segment[] all = [.. segments];
        foreach (Segment segment in all)
        {
            if (Trace(segment) is not { } run)
            {
                return null;
            }

            bool sameRail = steps.Count > 0 && steps[^1] == run[0];
            if (steps.Count > 0 && !sameRail && !steps[^1].Onward.Contains(run[0]))
            {
                return null;
            }

            steps.AddRange(run.Skip(sameRail ? 1 : 0));
        }

        return steps.Count == 0 ? null : new Itinerary(steps).Find(all[0].Start(), all[^1].End());
    }

    private List<Step>? Trace(Segment segment) => _byTrack[(segment.Subdivision, segment.Track.ToUpperInvariant())]
        .Where(rail => rail.Has(segment.Start()))
        .SelectMany(rail => new[] { new Step(rail, true), new Step(rail, false) })
        .Where(step => segment.From.Units != (step.Rising ? step.Rail.Mileposts.To : step.Rail.Mileposts.From))
        .Select(step => Follow(step, segment))
        .FirstOrDefault(run => run is not null);

    private List<Step>? Follow(Step step, Segment segment)
    {
        if (step.Rail.Has(segment.End()))
        {
            return segment.To != segment.From && step.Rising == (segment.To.Units > segment.From.Units) ? [step] : null;
        }

        List<Step> run = [step];
        while (!step.Rail.Has(segment.End()))
        {
            step = step.Onward.Find(next => next.Rail.IsOn(segment.Subdivision, segment.Track));
            if (step == default || run.Count > Rails.Count)
            {
                return null;
            }

            run.Add(step);
        }

        return run;
    }

    private void JoinPlainNodes()
    {
        IEnumerable<Step> leaving = Rails.SelectMany(rail => new[] { new Step(rail, true), new Step(rail, false) });
        foreach (Step[] pair in leaving.GroupBy(step => step.EntryNode).Select(node => node.ToArray())
            .Where(node => node.Length == 2))
        {
            Join(pair[0], pair[1]);
        }
    }

    private void JoinSwitch(SwitchData turnout)
    {
        Join(Leaving(turnout.Node, turnout.Facing), Leaving(turnout.Node, turnout.Normal));
        Join(Leaving(turnout.Node, turnout.Facing), Leaving(turnout.Node, turnout.Reverse));
    }

    private static void Join(Step a, Step b)
    {
        a.Reversed.Onward.Add(b);
        b.Reversed.Onward.Add(a);
    }

    private Step Leaving(string node, BlockRef block) => new(_rails[block], _rails[block].Data.LowNode == node);

    private void AddZones(SwitchData turnout) => Oppose(
        Spread(Leaving(turnout.Node, turnout.Normal), 0, turnout.Clearance.MicroFeet),
        Spread(Leaving(turnout.Node, turnout.Reverse), 0, turnout.Clearance.MicroFeet),
        atDiamond: false);

    private void AddZones(DiamondData diamond) =>
        Oppose(Around(diamond.A, diamond.Clearance), Around(diamond.B, diamond.Clearance), atDiamond: true);

    private IEnumerable<(Rail, Interval)> Around(DiamondPlace place, Length clearance)
    {
        Rail rail = _rails[place.Block];
        return Spread(new Step(rail, true), place.Offset.MicroFeet, clearance.MicroFeet)
            .Concat(Spread(new Step(rail, false), rail.Data.Length.MicroFeet - place.Offset.MicroFeet, clearance.MicroFeet));
    }

    /// <summary>
    /// The track within a distance of a point, which lies <paramref name="skipped"/> into the step. In micro-feet.
    /// </summary>
    private static IEnumerable<(Rail, Interval)> Spread(Step step, long skipped, long distance)
    {
        long length = step.Rail.Data.Length.MicroFeet;
        long end = Math.Min(length, skipped + distance);
        if (end > skipped)
        {
            (long low, long high) = step.Rising ? (skipped, end) : (length - end, length - skipped);
            yield return (step.Rail, new Interval(step.Rail.UnitsAround(low).From, step.Rail.UnitsAround(high).To));
        }

        long left = distance - (end - skipped);
        foreach ((Rail, Interval) part in left > 0 ? step.Onward.SelectMany(next => Spread(next, 0, left)) : [])
        {
            yield return part;
        }
    }

    private static void Oppose(IEnumerable<(Rail, Interval)> one, IEnumerable<(Rail, Interval)> other, bool atDiamond)
    {
        List<Zone> first = [];
        List<Zone> second = [];
        first.AddRange(one.Select(part => new Zone(part.Item1, part.Item2, atDiamond, second)));
        second.AddRange(other.Select(part => new Zone(part.Item1, part.Item2, atDiamond, first)));
        foreach (Zone zone in first.Concat(second))
        {
            zone.Rail.Zones.Add(zone);
        }
    }
}
