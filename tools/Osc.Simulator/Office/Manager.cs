using Osc.Messages;

namespace Osc.Simulator;

/// <summary>The PTCEA Manager: it cuts CAD's requests to the track that is free, right up to the last milepost unit.</summary>
internal sealed class Manager(World world, Cad cad, Bos bos)
{
    /// <summary>A follower is not extended by less than a quarter of a mile, unless that completes its limits.</summary>
    private const long LeastGain = 2_500;

    public void Attend(Train train)
    {
        for (int i = 0; i < train.Warrants.Count && Bos.CanSend(train); i++)
        {
            Warrant warrant = train.Warrants[i];
            if (warrant.Void != VoidStage.None)
            {
                bos.SendVoid(train, warrant);
            }
            else if (warrant.Active is not { Confirmed: false } waiting)
            {
                Renew(train, warrant);
            }
            else if (bos.IsOverdue(train, waiting.SentAt) && !Renew(train, warrant) && !waiting.Named
                && IsFit(train, warrant, waiting.Run, waiting.Terms.Kind))
            {
                bos.Resend(train, warrant);
            }
        }
    }

    /// <summary>The terms for these limits, or null if they cannot be given now.</summary>
    public PtceaTerms? Draft(Train train, Warrant warrant, Interval run, AuthorityKind kind = AuthorityKind.Unidirectional)
    {
        AuthorityType? type = kind == AuthorityKind.Unidirectional ? TypeFor(train, warrant, run) : AuthorityType.Plain;
        if (type is null || !Bos.CanSend(train) || !IsFit(train, warrant, run, kind))
        {
            return null;
        }

        AuthorityRequest request = warrant.Request;
        bool restricted = request.RestrictedSpeed || kind == AuthorityKind.Joint
            || (kind == AuthorityKind.Exclusive && run != warrant.Limits
                && (warrant.Active?.Terms.RestrictedSpeed == true
                    || Holders(train, warrant).Any(holder => !holder.LastRollupHadVrtl)));
        return new PtceaTerms(
            train.Name,
            new PtceaId(request.Authority, (ushort)((warrant.Active?.Terms.Id.Child ?? 0) + 1)),
            warrant.Active is null ? ReasonForSending.New : ReasonForSending.Modification,
            kind,
            type.Value,
            restricted,
            [],
            request.Conditions);
    }

    public void Issue(Train train, Warrant warrant, PtceaTerms terms, Interval run)
    {
        bos.Issue(train, warrant, terms, run);
        if (warrant.IsUnidirectional && train.Warrants.Count == 1)
        {
            Announce(train, Following.Of(train, warrant, run));
        }
    }

    /// <summary>The other trains that hold or foul some of the CAD limits.</summary>
    public static IEnumerable<Train> Holders(Train train, Warrant warrant) =>
        train.Neighbours.Where(near => near.Conflicts(warrant.Limits, near.Other.Held())).Select(near => near.Other);

    /// <summary>Those whose active PTCEA shares some of them.</summary>
    public static IEnumerable<Train> PlainHolders(Train train, Warrant warrant) => train.Neighbours
        .Where(near => near.Other.Warrants.Exists(theirs =>
            theirs is { Active: { } held, Void: VoidStage.None } && near.Shares(warrant.Limits, held.Run)))
        .Select(near => near.Other);

    private bool Renew(Train train, Warrant warrant)
    {
        Ptcea? active = warrant.Active;
        bool upgrades = active?.Terms.Kind == AuthorityKind.Exclusive && train.WorksJointly && HasPartner(train);
        if (active is not null && (warrant != train.Warrants[0] || !train.Switching.IsEmpty
            || (active.Run.To == warrant.Limits.To && warrant.RollupWanted is null && !upgrades)))
        {
            return false;
        }

        // The first train of a joint authority may have the limits to itself until the second comes.
        AuthorityKind kind = train.WorksJointly && active is null && !HasPartner(train) && world.Dice.Chance(0.5)
            ? AuthorityKind.Exclusive
            : warrant.Request.Kind;
        var run = new Interval(FromLimit(train, warrant), ToLimit(train, warrant, kind));
        bool worthwhile = active is null
            ? run.To == warrant.Limits.To || train.Path.FeetOf(run) >= train.Consist.RoomFt
            : upgrades || run.From > active.Run.From
                || (run.To > active.Run.To && run.To >= Math.Min(active.Run.To + LeastGain, warrant.Limits.To));
        bool mayBeShort = warrant.IsUnidirectional || (!train.WorksJointly && PlainHolders(train, warrant).Any());
        if (!worthwhile || (run.To < warrant.Limits.To && !mayBeShort) || Draft(train, warrant, run, kind) is not { } terms)
        {
            return false;
        }

        Issue(train, warrant, terms, run);
        return true;
    }

    private static bool HasPartner(Train train) =>
        train.Neighbours.Exists(near =>
            near.Other is { WorksJointly: true, Phase: Phase.Running } && near.Other.Path == train.Path);

    private static long FromLimit(Train train, Warrant warrant) =>
        warrant.RollupWanted is { } wanted && (train.Reported.IsEmpty || train.Reported.From >= wanted)
            ? wanted
            : warrant.Active?.Run.From ?? warrant.Limits.From;

    private static long ToLimit(Train train, Warrant warrant, AuthorityKind kind)
    {
        Interval wanted = warrant.Limits.Beyond(warrant.Active?.Run.To ?? 0);
        long to = warrant.Limits.To;
        foreach (Neighbour near in train.Neighbours)
        {
            Train other = near.Other;
            bool partners = kind == AuthorityKind.Joint && other.WorksJointly && other.Path == train.Path;
            Interval held = partners && other.HoldsOnlyJointly() ? default : other.Held();
            Interval promised = other.Ticket < train.Ticket && !partners ? other.Pending() : default;
            to = Math.Min(to, Math.Min(near.FirstConflict(wanted, held) ?? to, near.FirstConflict(wanted, promised) ?? to));
        }

        return to;
    }

    /// <summary>The track is free, the train has its bulletins, and its authorities would cover where it last was.</summary>
    private static bool IsFit(Train train, Warrant warrant, Interval run, AuthorityKind kind) =>
        !train.Neighbours.Exists(near =>
            near.Conflicts(run, near.Other.Held()) && !(kind == AuthorityKind.Joint && near.Other.HoldsOnlyJointly()))
        && !train.Postings.Exists(posting => posting.Blocks(run))
        && train.Warrants.Where(other => other != warrant && other.Void == VoidStage.None)
            .Aggregate(run, (covered, other) => covered.Hull(other.Active?.Run ?? default))
            .Covers(train.Reported);

    private AuthorityType? TypeFor(Train train, Warrant warrant, Interval run)
    {
        var following = Following.Of(train, warrant, run);
        if (following.TypeFor(train) is { } type)
        {
            return type;
        }

        // CAD drops the track that those trains have left, which ends the following move.
        foreach ((Train other, Warrant theirs) in following.Gone.Where(gone =>
            gone.Warrant.Void == VoidStage.None && gone.Train.IsLive))
        {
            cad.Modify(other, theirs, theirs.Limits.Beyond(theirs.Active!.Run.From), theirs.Request.Conditions);
        }

        return Following.Of(train, warrant, run).TypeFor(train);
    }

    private void Announce(Train train, Following following)
    {
        if (train.Leader is { } old && following.Leader != old)
        {
            train.Leader = null;
            if (old.IsLive && !following.Possible.Contains(old))
            {
                world.Exchange.Tell(new FollowingMove(old.Name, train.Name, Active: false));
            }
        }

        if (train.Leader is null && following is { Leader: { IsLive: true } leader, Gone: [] })
        {
            train.Leader = leader;
            world.Tally.Note("following moves");
            world.Exchange.Tell(new FollowingMove(leader.Name, train.Name, Active: true));
        }
    }
}
