using Osc.Messages;

namespace Osc.Simulator;

/// <summary>Faults that give a train track which it must not have. Most are wrong by one milepost unit, 0.0001 mile.</summary>
internal static class TrackFaults
{
    private const long Mile = 10_000;

    public static Fault[] All { get; } =
    [
        new("head-on, by one unit", "1.1-b", "overlap", m => m.GiveAway(LastUnit(m))),
        new("exclusive limits over another train's", "1.1-b", "overlap", m => m.GiveAway(LastUnit(m), AuthorityKind.Exclusive)),
        new("joint limits over a train that is not joint", "1.1-b", "overlap", m =>
            m.Train.WorksJointly ? null : m.GiveAway(LastUnit(m), AuthorityKind.Joint)),
        new("a follower extended one unit too far", "1.1-b", "overlap", PastTheCut),
        new("one unit into a switch's fouling zone", "1.1-b", "overlap", m => Foul(m, atDiamond: false)),
        new("one unit into a diamond's fouling zone", "1.1-b", "overlap", m => Foul(m, atDiamond: true)),
        new("track of a replaced PTCEA, before the train confirms", "1.1-b", "overlap", m => m.GiveAway(OnlyInReplaced(m))),
        new("track of a void that is not yet acknowledged", "1.1-b", "overlap", m =>
            m.Holding is { IsUnidirectional: true, Void: not VoidStage.None } ? m.GiveAway(LastUnit(m)) : null),
        new("track of a terminated train", "1.1-b", "overlap", m =>
            m.Train.Phase == Phase.Terminated ? m.GiveAway(LastUnit(m)) : null),
        new("the last unit of an overrun", "1.1-b.1", "protected-track", IntoOverrun),
        new("where a train stands without authority", "1.1-b.1", "protected-track", IntoStandingTrain),
        new("an overlap, for a train that is NENC", "1.7-d", "overlap", m =>
            m.GiveAway(LastUnit(m), to: other => !other.IsEnforcing)),
        new("one unit past CAD's limits, for a train that is NENC", "1.7-d", "outside-request", m =>
            m.Train.IsEnforcing ? null : AuthorityFaults.PastRequest(m)),
        new("a rollup taken one unit too far", "2.1a", "overlap", m =>
            m.Holding is { IsUnidirectional: true } ? m.GiveAway(FirstUnit(m)) : null),
        new("exclusive limits freed on the void, with VRTL", "4.1a", "overlap", m => IntoVoidedWork(m, vrtl: true)),
        new("exclusive limits freed on the void, without VRTL", "4.2a", "overlap", m => IntoVoidedWork(m, vrtl: false)),
        new("exclusive limits freed as if rolled up", "4.3a", "overlap", m =>
            m.Holding?.Active!.Terms.Kind == AuthorityKind.Exclusive ? m.GiveAway(FirstUnit(m)) : null),
        new("switching limits given to another train", "5.1a", "overlap", m => m.GiveAway(m.Train.Switching)),
        new("one unit off QMB track", "", "outside-territory", OffTerritory),
    ];

    private static Interval LastUnit(Moment m) =>
        m.Holding?.Active is { Run.To: var to } ? new Interval(to - 1, to + Mile) : default;

    private static Interval FirstUnit(Moment m) =>
        m.Holding?.Active is { Run.From: var from } ? new Interval(from - Mile, from + 1) : default;

    private static Interval OnlyInReplaced(Moment m) => m.Holding?.Held switch
    {
        [var old, var active] when old.Run.To > active.Run.To => old.Run.Beyond(active.Run.To),
        [var old, { RolledUp: false } active] => old.Run with { To = active.Run.From },
        _ => default,
    };

    private static Blunder? PastTheCut(Moment m)
    {
        var unit = new Interval(m.Run.To, m.Run.To + 1);
        return m.Fresh is not null && m.Warrant!.Limits.Covers(unit) && !m.Train.WorksJointly
            && m.Train.Neighbours.Exists(HoldsUnit)
            ? m.Recut(m.Run.Hull(unit))
            : null;

        bool HoldsUnit(Neighbour near) =>
            near.Other.Warrants.Exists(theirs =>
                theirs is { Active: { } held, Void: VoidStage.None } && near.Conflicts(unit, held.Run));
    }

    private static Blunder? Foul(Moment m, bool atDiamond)
    {
        Interval held = m.Holding?.Active?.Run ?? default;
        List<Zone> fouled = [.. m.Train.Path.Zones()
            .Where(found => found.Zone.AtDiamond == atDiamond && found.Positions.Overlaps(held))
            .SelectMany(found => found.Zone.Fouls)];
        if (fouled.Count == 0)
        {
            return null;
        }

        // The limits come up to the zone from outside it, where the rail has room for that.
        Zone zone = m.Dice.Pick(fouled);
        var path = new Itinerary([new Step(zone.Rail, zone.Mileposts.From > zone.Rail.Mileposts.From)]);
        long edge = path.PositionsOf(0, zone.Mileposts).From;
        return m.Grant(m.AnotherTrain(), new Limits(path, new Interval(Math.Max(0, edge - Mile), edge + 1)));
    }

    private static Blunder? IntoOverrun(Moment m) =>
        m.Train is { OverrunReported: true, Crew.Body.To: var head } && m.Holding?.Active!.Run.To == m.Train.Overrun.From
            ? m.GiveAway(new Interval(head - 1, head + Mile))
            : null;

    private static Blunder? IntoStandingTrain(Moment m)
    {
        if (m.Train is not { Warrants: [], Reported: { IsEmpty: false } reported })
        {
            return null;
        }

        long underTrain = m.Train.Path.Behind(reported.To, 30);
        return underTrain > Math.Max(reported.From, m.Train.Released)
            ? m.GiveAway(new Interval(underTrain - 1, underTrain + Mile))
            : null;
    }

    private static Blunder? IntoVoidedWork(Moment m, bool vrtl) =>
        m.Holding is { Void: not VoidStage.None, Active.Terms.Kind: AuthorityKind.Exclusive }
        && vrtl == (m.Train.Consist.Equipment == Equipment.QmbWithVrtl)
            ? m.GiveAway(FirstUnit(m))
            : null;

    private static Blunder? OffTerritory(Moment m)
    {
        foreach (Step step in m.Train.Path.Steps.SelectMany(step => new[] { step, step.Reversed }))
        {
            if (step.Onward.Find(next => !next.Rail.Data.Qmb) is { Rail: not null } outside)
            {
                long boundary = step.Rail.Mileposts.Units;
                return m.Grant(m.Train, new Limits(new Itinerary([step, outside]), new Interval(boundary - 1, boundary + 1)));
            }
        }

        return null;
    }
}
