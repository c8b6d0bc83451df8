using Osc.Messages;
using Osc.Track;

namespace Osc.Simulator;

/// <summary>Faults in a PTCEA's terms, address, conversion and bytes.</summary>
internal static class AuthorityFaults
{
    public static Fault[] All { get; } =
    [
        new("an outdated authority sent again", "1.5", "stale", m =>
            m.Train is { IsLive: true, Outdated: { } old } ? m.Send(old, eventNumber: null) : null),
        new("a child number used twice", "1.5", "stale", ChildUsedTwice),
        new("an authority that sat in a queue too long", "1.5", "stale", TooOld),
        new("an extension with no cause", "1.5", "no-request", NoCause),
        new("an authority that CAD never asked for", "1.5", "no-request", m => m.Fresh?.Terms.Reason == ReasonForSending.New
            ? m.Alter(terms => terms with { Id = new PtceaId(terms.Id.Authority + 1_000_000_000, 1) })
            : null),
        new("swapped locomotives", "1.6", "wrong-locomotive", m =>
            m.Fresh is { } right && m.AnotherTrain(HasLocomotive) is { } other ? m.Send(right, other) : null),
        new("another train's authority", "1.6", "no-request", m => m.Fresh is { } right && m.AnotherTrain() is { } other
            ? m.Send(right with { Terms = right.Terms with { Train = other.Name } }, eventNumber: null, other)
            : null),
        new("a train that does not exist", "1.6", "unknown-train", m =>
            m.Fresh is { } right ? m.Send(right with { Terms = right.Terms with { Train = "GHOST" } }, eventNumber: null) : null),
        new("VRTL claimed for a leader without it", "3.6-ba", "authority-type", m =>
            Retype(m, AuthorityType.LeaderWithVrtl, following => following is { Leader: not null, AnyHadVrtl: false })),
        new("block entry that CAD did not grant", "3.6-ba", "authority-type", m =>
            Retype(m, AuthorityType.BlockEntry, _ => !m.Train.BlockEntry)),
        new("a follower given a plain authority", "3.6-ba", "authority-type", m =>
            Retype(m, AuthorityType.Plain, following => m.Train.Consist.IsQmb && following is { Leader: not null, Gone: [] })),
        new("a following move that is none", "3.6-ba", "mismatch", m =>
            m.Train.IsLive && m.AnotherTrain(other => other.Phase == Phase.Waiting || other.WorksJointly) is { } other
                ? Moment.Tell(new FollowingMove(other.Name, m.Train.Name, Active: true))
                : null),
        new("no restricted speed behind a train without VRTL", "4.4a", "restricted-speed", Unrestrict),
        new("restricted speed lifted before the train ahead is clear", "4.4a", "restricted-speed", LiftRestriction),
        new("joint limits without restricted speed", "", "restricted-speed", m =>
            m.Alter(terms => terms.Kind == AuthorityKind.Joint ? terms with { RestrictedSpeed = false } : null)),
        new("CAD's restricted speed dropped", "", "restricted-speed", m =>
            m.Alter(terms => m.Warrant!.Request.RestrictedSpeed ? terms with { RestrictedSpeed = false } : null)),
        new("switching limits left out", "5.1a", "mismatch", m =>
            m is { Run.IsEmpty: false, Train.Switching.IsEmpty: false, Message: MovementAuthority right }
            ? m.Send(Bos.Compose(right.Terms, m.Train.Consist.Over(m.Run)))
            : null),
        new("an offset just over a foot out", "6.4", "conversion", m => Reconvert(m, JustOverAFoot)),
        new("offsets from a stale track version", "6.4", "conversion", m => Reconvert(m, (_, right) => right with
        {
            FromOffset = right.FromOffset + Length.FromFeet(40L),
            ToOffset = right.ToOffset + Length.FromFeet(40L),
        })),
        new("a block from a stale track version", "6.4", "conversion", m =>
            Reconvert(m, (_, right) =>
                right with { ToBlock = right.ToBlock == BlockData.MaxId ? right.ToBlock - 1 : BlockData.MaxId })),
        new("a milepost that does not exist", "6.4", "unknown-location", m =>
            Resegment(m, last => last with { To = last.To with { Suffix = "ZZZ" } })),
        new("a segment of no length", "", "route", m => Resegment(m, last => last with { To = last.From })),
        new("a gap of one unit between segments", "", "route", Gap),
        new("one unit past CAD's limits", "", "outside-request", PastRequest),
        new("limits the wrong way round", "", "direction", m => m.FreshOfKind(AuthorityKind.Unidirectional) is { } right
            ? m.Send(Bos.Compose(right.Terms, m.Train.Consist.Over(m.Run).Reversed()))
            : null),
        new("another kind than CAD asked for", "", "kind", m => m.Alter(terms => terms with
        {
            Kind = terms.Kind == AuthorityKind.Unidirectional ? AuthorityKind.Exclusive : AuthorityKind.Unidirectional,
        })),
        new("a condition dropped", "", "condition", m =>
            m.Alter(terms => terms.Conditions == Conditions.None ? null : terms with { Conditions = Conditions.None })),
        new("the BOS a unit short of the Manager", "", "mismatch", m => m.Recut(m.Run with { To = m.Run.To - 1 }) is { } blunder
            ? blunder with { Before = new ManagerPtcea(m.Fresh!.Terms) }
            : null),
        new("the Manager a unit past CAD's limits", "", "outside-request", m =>
            PastRequest(m)?.Wrong.Body is MovementAuthority wrong ? Moment.Tell(new ManagerPtcea(wrong.Terms)) : null),
        new("a flipped bit", "", "integrity", m => Damage(m, Wire.Flip)),
        new("a message cut short", "", "malformed", m =>
            Damage(m, (bytes, where, _) => bytes[..(1 + (int)(where * (bytes.Length - 1)))])),
    ];

    public static Blunder? PastRequest(Moment m) =>
        m.Fresh is null ? null : m.Recut(m.Run with { To = m.Warrant!.Limits.To + 1 });

    public static bool HasLocomotive(Train train) => train.Consist.Locomotive is not null;

    private static Blunder? ChildUsedTwice(Moment m) =>
        m.Fresh is not null && m.Warrant!.Active is { } active && active.Run != m.Run
        ? m.Alter(terms => terms with { Id = active.Terms.Id })
        : null;

    private static Blunder? TooOld(Moment m)
    {
        if (!m.World.Scenario.Raw || m.Fresh is null)
        {
            return null;
        }

        Blunder blunder = m.Send(m.Fresh);
        return blunder with { Wrong = blunder.Wrong with { Stamp = new Stamp(m.World.Exchange.Now.AddSeconds(-302), 1) } };
    }

    /// <summary>The same limits once more, right after they were given in full, with no other train's request on them.</summary>
    private static Blunder? NoCause(Moment m) =>
        m is { Message: null, Warrant: { IsUnidirectional: true, Void: VoidStage.None, Active: { } active } warrant }
        && active.SentAt == m.World.Now && active.Run.To == warrant.Limits.To
        && !warrant.RollupsAsked.Any(asked => asked > active.Run.From)
        && !m.Train.Neighbours.Exists(near => near.Other.Warrants.Exists(theirs => near.Conflicts(warrant.Limits, theirs.Limits)))
            ? m.Send(NextChild(active, active.Terms.RestrictedSpeed))
            : null;

    private static MovementAuthority NextChild(Ptcea active, bool restrictedSpeed) => active.Message with
    {
        Terms = active.Terms with
        {
            Id = active.Terms.Id with { Child = (ushort)(active.Terms.Id.Child + 1) },
            Reason = ReasonForSending.Modification,
            RestrictedSpeed = restrictedSpeed,
        },
    };

    private static Blunder? Retype(Moment m, AuthorityType type, Func<Following, bool> isWrong) =>
        m.FreshOfKind(AuthorityKind.Unidirectional) is not null && isWrong(Following.Of(m.Train, m.Warrant!, m.Run))
            ? m.Alter(terms => terms with { Type = type })
            : null;

    private static Blunder? Unrestrict(Moment m) =>
        m.FreshOfKind(AuthorityKind.Exclusive) is not null
            && Manager.PlainHolders(m.Train, m.Warrant!).Any(holder => !holder.LastRollupHadVrtl)
            ? m.Alter(terms => terms with { RestrictedSpeed = false })
            : null;

    private static Blunder? LiftRestriction(Moment m) =>
        m.Warrant is { Void: VoidStage.None, Active: { Terms: { Kind: AuthorityKind.Exclusive, RestrictedSpeed: true } } active }
        && m.Train.IsLive && Manager.PlainHolders(m.Train, m.Warrant).Any()
            ? m.Send(NextChild(active, restrictedSpeed: false))
            : null;

    private static Conversion JustOverAFoot(Moment m, Conversion right)
    {
        int step = m.Train.Path.StepAt(m.Run.To - 1);
        double exact = m.Train.Path.Steps[step].Rail.FeetAt(m.Train.Path.MilepostAt(step, m.Run.To));
        return right with { ToOffset = Offset.FromFeet((long)(exact + 0.01) + 2) };
    }

    private static Blunder? Reconvert(Moment m, Func<Moment, Conversion, Conversion> change) => m.Fresh is { } right
        ? m.Send(right with { Conversions = [.. right.Conversions.SkipLast(1), change(m, right.Conversions[^1])] })
        : null;

    private static Blunder? Resegment(Moment m, Func<Segment, Segment> change) =>
        m.Alter(terms => terms with { Segments = [.. terms.Segments.SkipLast(1), new(change(terms.Segments[^1].Segment))] });

    private static Blunder? Gap(Moment m)
    {
        if (m.Fresh is not { } right || m.Run.Units < 4)
        {
            return null;
        }

        long middle = m.Run.From + (m.Run.Units / 2);
        MovementAuthority near = Bos.Compose(right.Terms, m.Train.Consist.Over(m.Run with { To = middle }));
        MovementAuthority far = Bos.Compose(right.Terms, m.Train.Consist.Over(m.Run.Beyond(middle + 1)));
        return m.Send(new MovementAuthority(
            right.Terms with { Segments = [.. near.Terms.Segments, .. far.Terms.Segments] },
                [.. near.Conversions, .. far.Conversions]));
    }

    private static Blunder? Damage(Moment m, Func<byte[], double, int, byte[]> harm)
    {
        if (!m.World.Scenario.Raw || m.Message is null)
        {
            return null;
        }

        (double where, int bit) = (m.Dice.Share(), m.Dice.Between(0, 7));
        Blunder blunder = m.Send(m.Message, 20);
        return blunder with { Wrong = blunder.Wrong with { Damage = bytes => harm(bytes, where, bit) }, Receiver = null };
    }
}
