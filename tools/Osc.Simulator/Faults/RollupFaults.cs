using Osc.Messages;

namespace Osc.Simulator;

/// <summary>Faults that would free track behind a train.</summary>
internal static class RollupFaults
{
    public static Fault[] All { get; } =
    [
        new("a rollup that leaves no room for the margin", "2.1a", "rollup-limit", m =>
            RollUp(m, held => m.Train.Consist.LastRollup(held.Run.To) + 2)),
        new("a rollup that goes back one unit", "2.1a", "rollup-limit", m => RollUp(m, held => held.Run.From - 1)),
        new("a rollup to the To limit, within QMB territory", "2.1a", "rollup-limit", m =>
            m.Train.Warrants.Count == 1 ? RollUp(m, held => held.Run.To < m.Train.Path.End ? held.Run.To : -1) : null),
        new("a rollup of a child that was never issued", "2.1a", "not-active", m => Rollable(m) is { } held
            ? Moment.Forward(m.Train, Onward(m, held) with { Id = held.Terms.Id with { Child = ushort.MaxValue } }, 6)
            : null),
        new("a rollup put down to another locomotive", "2.1a", "not-active", m =>
            Rollable(m) is { } held
                && m.AnotherTrain(other => other is { IsEnforcing: true, Switching.IsEmpty: true }) is { } other
                ? Moment.Forward(other, Onward(m, held), 6)
                : null),
        new("a From limit moved one unit with no rollup", "2.1a", "occupied-track", m =>
            m.FreshOfKind(AuthorityKind.Unidirectional) is not null && m.Warrant!.Active is not null
                && !m.Warrant.RollupsAsked.Contains(m.Run.From + 1)
                ? m.Recut(m.Run.Beyond(m.Run.From + 1))
                : null),
        new("an overlay train's From limit moved unasked", "2.1a", "no-request", m => MoveOverlay(m, asked: false)),
        new("an overlay train's From limit moved past its request", "2.1a", "mismatch", m => MoveOverlay(m, asked: true)),
        new("VRTL claimed by a train without it", "3.6-ba", "vrtl", m =>
            m.Train.Consist.Equipment != Equipment.QmbWithVrtl && Rollable(m) is { } held
                ? Moment.Forward(m.Train, Onward(m, held) with { Vrtl = true }, 6)
                : null),
        new("a rollup of exclusive limits", "4.3a", "kind", m => m.Enforced is { Terms.Kind: AuthorityKind.Exclusive } held
            ? Moment.Forward(m.Train, Onward(m, held), 6)
            : null),
        new("a rollup under switching limits", "5.1a", "switching", m =>
            m.Enforced is { } held && held.Terms.Segments.Exists(part => part.Bidirectional) && !m.Train.Switching.IsEmpty
                ? Moment.Forward(m.Train, Onward(m, held), 19)
                : null),
    ];

    private static Ptcea? Rollable(Moment m) => m.Enforced is { Terms.Kind: AuthorityKind.Unidirectional } held
        && m.Train.Switching.IsEmpty && !held.Terms.Segments.Exists(part => part.Bidirectional) ? held : null;

    private static Rollup Onward(Moment m, Ptcea held) =>
        new(held.Terms.Id, m.Train.Path.PlaceAhead(held.Run.From + 1), Vrtl: false);

    private static Blunder? RollUp(Moment m, Func<Ptcea, long> to) =>
        Rollable(m) is { } held && to(held) is >= 0 and var limit && limit != held.Run.From
        ? Moment.Forward(m.Train, new Rollup(held.Terms.Id, m.Train.Path.PlaceAhead(limit), Vrtl: false), 6)
        : null;

    private static Blunder? MoveOverlay(Moment m, bool asked) =>
        m.Train is { Consist.Equipment: Equipment.Overlay, IsEnforcing: true }
        && m.Warrant is { IsUnidirectional: true, Active: not null } warrant
        && (asked
            ? warrant.RollupWanted == m.Run.From && !warrant.RollupsAsked.Contains(m.Run.From + 1)
            : warrant.RollupsAsked.Count == 0)
        && m.Recut(m.Run.Beyond(m.Run.From + 1)) is { } blunder
            ? blunder with { Event = 13 }
            : null;
}
