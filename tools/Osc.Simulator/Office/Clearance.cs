using Osc.Messages;

namespace Osc.Simulator;

/// <summary>
/// Keeps the railroad free of deadlock. A clearance may cross earlier ones, which go first, but never another train's berth.
/// And there must always be an order in which the trains can finish: no ring of trains, each with the next one's berth on
/// the rest of its trip. Meets and passes come of this, since a berth in a siding is on nobody's way.
/// </summary>
internal static class Clearance
{
    /// <summary>Where a train would stand at the end of a clearance.</summary>
    public static Interval BerthOf(Train train, Interval leg, AuthorityKind kind) =>
        leg.To == train.Trip.To ? default
        : kind == AuthorityKind.Unidirectional ? new Interval(train.Path.Behind(leg.To, train.Consist.RoomFt), leg.To)
        : leg;

    /// <summary>How far the train could be cleared before it meets a berth.</summary>
    public static long Reach(Train train)
    {
        long reach = train.Trip.To;
        foreach (Neighbour neighbour in train.Neighbours)
        {
            reach = Math.Min(reach, neighbour.FirstConflict(train.Remaining(), neighbour.Other.Berth) ?? reach);
        }

        return reach;
    }

    /// <summary>Nobody else holds the run or is cleared over it.</summary>
    public static bool IsUnclaimed(Train train, Interval run) => !train.Neighbours.Exists(neighbour => Claims(neighbour, run));

    public static bool Claims(Neighbour neighbour, Interval run) =>
        neighbour.Conflicts(run, neighbour.Other.Held()) || neighbour.Conflicts(run, neighbour.Other.Pending());

    /// <summary>Whether every train could still finish, were this one cleared so far and to stand there.</summary>
    public static bool LeavesAnOrder(Train train, long cleared, Interval berth)
    {
        HashSet<Train> seen = [];
        Stack<Train> open = new([train]);
        while (open.TryPop(out Train? waiting))
        {
            Interval remaining = waiting == train ? train.Trip.Beyond(cleared) : waiting.Remaining();
            foreach (Neighbour neighbour in waiting.Neighbours)
            {
                Train other = neighbour.Other;
                if (!neighbour.Conflicts(remaining, other == train ? berth : other.Berth))
                {
                    continue;
                }

                if (other == train)
                {
                    return false;
                }

                if (seen.Add(other))
                {
                    open.Push(other);
                }
            }
        }

        return true;
    }

    /// <summary>The ends to try for a clearance, best first: the one wanted, those beyond it, then those short of it.</summary>
    public static IEnumerable<long> Ends(Train train, long least, long wanted, long reach)
    {
        Interval[] zones = [.. train.Path.Zones().Select(found => found.Positions)];
        IEnumerable<long> clearOfSwitches = zones.Select(zone => zone.From)
            .Where(end => end >= least && end <= reach)
            .Where(end => !Array.Exists(zones, BerthOf(train, new Interval(0, end), AuthorityKind.Unidirectional).Overlaps));
        return clearOfSwitches.Append(wanted).Append(train.Trip.To)
            .Where(end => end >= least && end <= reach)
            .Where(end => end == train.Trip.To || train.Path.FeetOf(train.Trip.Beyond(end)) >= train.Consist.RoomFt)
            .Distinct()
            .OrderBy(end => end < wanted)
            .ThenBy(end => Math.Abs(end - wanted));
    }
}
