using Osc.Messages;

namespace Osc.Simulator;

/// <summary>Who leads a train, if its PTCEA were to have these limits.</summary>
/// <param name="Leader">The train that plainly leads.</param>
/// <param name="Possible">Every train that might be taken for its leader.</param>
/// <param name="Gone">Authorities whose CAD limits overlap only where their train has already been.</param>
internal sealed record Following(Train? Leader, List<Train> Possible, List<(Train Train, Warrant Warrant)> Gone)
{
    public bool AnyHadVrtl => Possible.Exists(train => train.LastRollupHadVrtl);

    public static Following Of(Train train, Warrant warrant, Interval run)
    {
        var found = new Following(null, [], []);
        foreach (Neighbour near in train.Neighbours)
        {
            foreach (Warrant theirs in near.Other.Warrants)
            {
                if (theirs is not { IsUnidirectional: true, Active.Run: var ahead }
                    || !MayLead(near, warrant.Limits, run, theirs.Limits, ahead))
                {
                    continue;
                }

                found.Possible.Add(near.Other);
                if (PlainlyLeads(train, near, warrant.Limits, run, theirs))
                {
                    found = found with { Leader = near.Other };
                }
                else if (near.Conflicts(warrant.Limits, theirs.Limits with { To = ahead.From }, Meeting.Along)
                    && !near.Conflicts(warrant.Limits, ahead, Meeting.Along))
                {
                    found.Gone.Add((near.Other, theirs));
                }
            }
        }

        return found;
    }

    /// <summary>The authority type, or null while it would be open to argument.</summary>
    public AuthorityType? TypeFor(Train train) =>
        !train.Consist.IsQmb || Possible.Count == 0 ? AuthorityType.Plain
        : !AnyHadVrtl && !train.BlockEntry ? AuthorityType.LeaderWithoutVrtl
        : Leader is null || Gone.Count > 0 ? null
        : train.BlockEntry ? AuthorityType.BlockEntry
        : Leader.LastRollupHadVrtl ? AuthorityType.LeaderWithVrtl
        : AuthorityType.LeaderWithoutVrtl;

    /// <summary>
    /// The CAD limits overlap, and the other train has reached that overlap and is not behind, unless it is overtaking.
    /// </summary>
    private static bool MayLead(Neighbour near, Interval limits, Interval run, Interval theirLimits, Interval theirRun) =>
        near.Conflicts(limits, theirLimits with { To = theirRun.To }, Meeting.Along)
        && (!near.Conflicts(limits with { To = run.From }, theirRun, Meeting.Along)
            || near.Conflicts(limits.Beyond(run.From), theirRun, Meeting.Along));

    /// <summary>Its From limit is ahead on the same track, with no other train between.</summary>
    private static bool PlainlyLeads(Train train, Neighbour near, Interval limits, Interval run, Warrant theirs)
    {
        long from = theirs.Active!.Run.From;
        Contact shared = near.Contacts.Find(contact =>
            contact.Kind == Meeting.Along && contact.Theirs.Covers(new Interval(from, from + 1)));
        Interval tail = shared.Project(new Interval(from, from + 1));
        var gap = new Interval(run.To, tail.From);
        return !tail.IsEmpty && tail.From >= run.To && shared.Project(theirs.Limits).Overlaps(limits)
            && near.Other.Warrants[0] == theirs
            && !train.Neighbours.Exists(third => third != near && third.Conflicts(gap, third.Other.Held()));
    }
}
