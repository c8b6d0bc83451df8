namespace Osc.Track;

/// <summary>
/// Strings the blocks of each named track into runs, and checks what makes a segment mean one thing: no fork, no ring,
/// no gap, and no milepost that names two points.
/// </summary>
[Requirement("OSC-77")]
internal static class TrackRuns
{
    public static Dictionary<TrackName, NamedTrack> Assemble(IEnumerable<Block> blocks, TrackFaults faults)
    {
        var tracks = new Dictionary<TrackName, NamedTrack>();
        foreach (IGrouping<TrackName, Block> group in blocks.GroupBy(TrackName.Of))
        {
            var track = new NamedTrack(group.Where(block => block.Data.Mileposts.Count >= 2));
            tracks.Add(group.Key, track);
            CheckMileposts(track, faults);
            Heading[] ways = [.. group.SelectMany(Ways)];
            if (!Forks(ways, faults))
            {
                CheckGaps(Runs(ways, faults), faults);
            }
        }

        return tracks;
    }

    private static IEnumerable<Heading> Ways(Block block) => [new(block, Direction.Up), new(block, Direction.Down)];

    private static ValueList<Heading> Along(Heading way) =>
        way.Onward.RemoveAll(next => TrackName.Of(next.Block) != TrackName.Of(way.Block));

    private static string NodeAhead(Heading way) =>
        way.Direction == Direction.Up ? way.Block.Data.HighNode : way.Block.Data.LowNode;

    private static bool Forks(Heading[] ways, TrackFaults faults)
    {
        Heading[] forks = [.. ways.Where(way => Along(way).Count > 1).DistinctBy(NodeAhead)];
        foreach (Heading way in forks)
        {
            faults.Add(way.Block, "fork",
                $"track {way.Block.Data.Track} goes two ways at node {NodeAhead(way)}; give one of them another name");
        }

        return forks.Length > 0;
    }

    private static List<Heading[]> Runs(Heading[] ways, TrackFaults faults)
    {
        var runs = new List<Heading[]>();
        var placed = new HashSet<Block>();
        foreach (Heading first in ways.Where(way => Along(way.Reverse()).IsEmpty && !placed.Contains(way.Block)))
        {
            var run = new List<Heading>();
            for (ValueList<Heading> next = [first]; !next.IsEmpty && placed.Add(next[0].Block); next = Along(next[0]))
            {
                run.Add(next[0]);
            }

            runs.Add(Place([.. run]));
        }

        if (ways.Select(way => way.Block).FirstOrDefault(block => !placed.Contains(block)) is { } ringed)
        {
            faults.Add(ringed, "ring", $"track {ringed.Data.Track} closes into a ring; give part of it another name");
        }

        return runs;
    }

    private static Heading[] Place(Heading[] run)
    {
        foreach ((int position, Heading way) in run.Index())
        {
            way.Block.Place = new RunPlace(run, position);
        }

        return run;
    }

    // Two sidings may share a name, since they end at switches. A run that stops dead going up, with another that starts
    // from nowhere, is one track with a block missing or a node misspelt.
    private static void CheckGaps(List<Heading[]> runs, TrackFaults faults)
    {
        Heading[] deadEnds = [.. runs.SelectMany(run => new[] { run[0].Reverse(), run[^1] }).Where(way => way.Onward.IsEmpty)];
        Heading[] starts = [.. deadEnds.Where(way => way.Direction == Direction.Down)];
        var reported = new HashSet<(Heading[], Heading[])>();
        foreach (Heading stop in deadEnds.Where(way => way.Direction == Direction.Up).OrderBy(Units))
        {
            Heading[] run = stop.Block.Place.Run;
            Heading start = starts.Where(way => way.Block.Place.Run != run).OrderBy(way => Math.Abs(Units(way) - Units(stop)))
                .FirstOrDefault();
            if (start != default && reported.Add((run, start.Block.Place.Run))
                && !reported.Contains((start.Block.Place.Run, run)))
            {
                faults.Add(
                    stop.Block, "gap", $"track {stop.Block.Data.Track} stops at node {NodeAhead(stop)} and starts again at node "
                    + $"{NodeAhead(start)} of block {start.Block.Data.Id}; join them, or give separate tracks separate names");
            }
        }
    }

    private static long Units(Heading end) =>
        end.Block.Data.Mileposts.IsEmpty ? 0 : end.Direction == Direction.Up ? end.Block.HighUnits : end.Block.LowUnits;

    private static void CheckMileposts(NamedTrack track, TrackFaults faults)
    {
        Block? furthest = null;
        foreach (Block block in track.Blocks)
        {
            Milepost low = block.Named(block.LowUnits);
            bool sameSeries = furthest is not null && NamedTrack.SameSeries(furthest.Named(0), low);
            if (sameSeries && low.Units <= furthest!.HighUnits && !Continues(furthest, block))
            {
                faults.Add(block, "ambiguous-milepost",
                    $"MP {low} on track {block.Data.Track} names two points: one here, and one in block {furthest.Data.Id}");
            }

            furthest = sameSeries && furthest!.HighUnits > block.HighUnits ? furthest : block;
        }
    }

    private static bool Continues(Block low, Block high) =>
        low.HighUnits == high.LowUnits && new Heading(low, Direction.Up).Onward.Contains(new Heading(high, Direction.Up));
}
