namespace Osc.Checker;

/// <summary>The outcome of loading new track data under live authorities.</summary>
/// <param name="Checker">The checker to go on with, or null where there are refusals.</param>
[Requirement("DR-32")]
public sealed record TrackChange(SafetyChecker? Checker, ValueList<string> Refusals)
{
    internal static TrackChange Try(SafetyChecker old, TrackDatabase track)
    {
        CheckerState state = old.Capture();
        ValueList<string> refusals = old.SafeStateCause is { } cause
            ? [$"the checker is in its safe state: {cause}"]
            : [.. InUse(state).SelectMany(use => WhatMoves(use, track))];
        if (!refusals.IsEmpty)
        {
            return new TrackChange(null, refusals);
        }

        // The new checker's start-up sweep finds any conflict that a new switch or diamond makes.
        var next = new SafetyChecker(track, old.Profile, old.Settings, StateSnapshot.Read(StateSnapshot.Write(state), track));
        return next.SafeStateCause is { } conflict
            ? new TrackChange(null, [$"on the new track, {conflict}"])
            : new TrackChange(next, []);
    }

    private static IEnumerable<Use> InUse(CheckerState state) => state.Trains.SelectMany(InUse)
        .Concat(
            state.Bulletins.Select(
                bulletin => new Use($"bulletin {bulletin.Terms.Number}", bulletin.Track, bulletin.Terms.Segments, null)));

    private static IEnumerable<Use> InUse(Train train) =>
    [
        .. train.Ptceas.Select(ptcea => Use.Of($"{train.Id}'s authority {ptcea.Id}", ptcea.Route)),
        .. train.CadAuthorities.Select(request => Use.Of($"{train.Id}'s request {request.Number}", request.Route)),
        Use.Of($"{train.Id}'s switching limits", train.SwitchingLimits),
        Use.Of($"{train.Id}'s last position", train.Position?.WithUncertainty ?? Extent.Empty),
        Use.Of($"{train.Id}'s overrun", train.Violation?.Track ?? Extent.Empty),
    ];

    private static string[] WhatMoves(Use use, TrackDatabase track)
    {
        string[] changed = [.. use.Extent.Stretches.Select(stretch => stretch.Block).Distinct()
            .Where(block => !IsSame(block, track.FindBlock(block.Ref)))
            .Select(
                block => $"{block} would be {(track.FindBlock(block.Ref) is null ? "removed" : "changed")} under {use.What}")];
        Extent? now = use.Route is null ? track.FindExtent(use.Segments, []) : track.FindRoute(use.Segments, [])?.Extent;
        return changed.Length > 0 || (now is not null && Places(now).SetEquals(Places(use.Extent)))
            ? changed
            : [$"the mileposts of {use.What} would no longer name the same passable track"];
    }

    private static bool IsSame(Block old, Block? next) =>
        next is not null && old.Data with { Geometry = [] } == next.Data with { Geometry = [] };

    private static HashSet<(BlockRef, Offset, Offset)> Places(Extent extent) =>
        [.. extent.Stretches.Select(stretch => (stretch.Block.Ref, stretch.Low, stretch.High))];

    private sealed record Use(string What, Extent Extent, ValueList<Segment> Segments, Route? Route)
    {
        public static Use Of(string what, Route route) => new(what, route.Extent, route.Segments, route);

        public static Use Of(string what, Extent extent) => new(what, extent, extent.ToSegments(), null);
    }
}
