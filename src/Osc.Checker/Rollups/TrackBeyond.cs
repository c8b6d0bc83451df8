namespace Osc.Checker;

/// <summary>A train that rolls up to its To limit is past it. This says whether it has any right to be there.</summary>
[Requirement("DR-8")]
internal static class TrackBeyond
{
    public static bool IsAllNonQmb(Route route) =>
        Ways(route) is { IsEmpty: false } ways && !ways.Exists(way => way.Heading.Block.Data.Qmb);

    /// <summary>Another of the train's authorities goes on from the To limit, for at least that distance.</summary>
    public static bool IsHeld(Train train, Ptcea ending, Length room) => train.Ptceas.Exists(next =>
        next.Id.Authority != ending.Id.Authority && next.Confirmed && train.IsActive(next) && !train.IsBeingVoided(next)
        && Ways(ending.Route).Exists(way => RoomOn(next, way.Heading, way.From) >= room));

    private static ValueList<(Heading Heading, Offset From)> Ways(Route route)
    {
        Travel last = route.Travels[^1];
        return last.To == last.Heading.Exit ? [.. last.Heading.Onward.Select(Enter)] : [(last.Heading, last.To)];
    }

    private static (Heading, Offset) Enter(Heading next)
    {
        SelfCheck.BlockIsIntact(next.Block);
        return (next, next.Entry);
    }

    private static Length RoomOn(Ptcea next, Heading heading, Offset from)
    {
        var step = new Travel(heading.Block, from, heading.Advance(from, new Length(1)));
        if (next.Route.DistanceToFirst(Extent.Of([step])) is not { } along)
        {
            return Length.Zero;
        }

        bool sameWay = next.Route.Slice(along, along + step.Length)[0].Heading == heading;
        return sameWay ? next.Route.Length - along : next.IsUnidirectional ? Length.Zero : along + step.Length;
    }
}
