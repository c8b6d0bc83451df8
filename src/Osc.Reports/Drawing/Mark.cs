namespace Osc.Reports;

/// <summary>In drawing order. Each has a pattern or outline of its own, so that none depends on colour.</summary>
internal enum MarkKind
{
    Bulletin,
    Pending,
    Held,
    Shared,
    Protected,
    Refused,
    Disputed,
    Train,
}

/// <summary>Track that is drawn over the schematic.</summary>
/// <param name="Label">A few letters beside it, or none.</param>
/// <param name="Description">All of it in words.</param>
/// <param name="Tip">Where an arrow goes, and the way that it points.</param>
internal sealed record Mark(MarkKind Kind, Extent Track, string Label, string Description, Travel? Tip = null)
{
    /// <summary>What a train holds, protects and stands on.</summary>
    public static IEnumerable<Mark> Of(Train train, TrackDatabase track)
    {
        foreach (Ptcea ptcea in train.Ptceas)
        {
            bool oneWay = ptcea.Terms.Kind == AuthorityKind.Unidirectional;
            yield return new Mark(
                !ptcea.Confirmed ? MarkKind.Pending : oneWay ? MarkKind.Held : MarkKind.Shared,
                ptcea.Route.Extent.On(track),
                train.Id,
                $"{train.Id}: authority {ptcea.Id}, {Phrase.Status(train, ptcea)}, {Phrase.Limits(ptcea.Route.Segments, track)}",
                oneWay ? ptcea.Route.Travels[^1].On(track) : null);
        }

        if (train.ProtectedTrack() is { IsEmpty: false } guarded)
        {
            yield return new Mark(
                MarkKind.Protected, guarded.On(track), train.Id, $"{train.Id}: protected track, {track.Describe(guarded)}");
        }

        if (train.Position is { Occupied.IsEmpty: false } position)
        {
            yield return new Mark(MarkKind.Train, position.Occupied.On(track), train.Id,
                $"{train.Id}: last reported at {track.Describe(position.Head)}");
        }
    }

    public static IEnumerable<Mark> OfBulletins(CheckerState state, TrackDatabase track) =>
        from bulletin in state.Bulletins
        where bulletin.IsInForce(state.Counters.Now)
        let name = $"Bulletin {bulletin.Terms.Number}"
        select new Mark(MarkKind.Bulletin, bulletin.Track, name, $"{name}: {track.Describe(bulletin.Track)}");
}

internal static class Redrawing
{
    /// <summary>
    /// Track data can change along a store. What was held on earlier data is drawn on the same blocks of the last.
    /// </summary>
    public static Extent On(this Extent extent, TrackDatabase track) =>
        !extent.Stretches.Exists(stretch => track.FindBlock(stretch.Block.Ref) != stretch.Block) ? extent : Extent.Of(
            from stretch in extent.Stretches
            let block = track.FindBlock(stretch.Block.Ref)
            where block is not null
            select new Stretch(block, stretch.Low, Offset.Min(stretch.High, block.End)));

    public static Travel? On(this Travel travel, TrackDatabase track) =>
        track.FindBlock(travel.Block.Ref) is { } block && travel.To <= block.End ? travel with { Block = block } : null;
}
