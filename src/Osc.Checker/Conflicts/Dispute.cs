namespace Osc.Checker;

/// <summary>Says where two pieces of track conflict, for a dispatcher to act on.</summary>
/// <param name="Place">The switch or diamond, or null where they share track.</param>
internal sealed record Dispute(Extent Track, string? Place)
{
    public static Dispute? Between(Extent wanted, Extent held)
    {
        if (wanted.Intersect(held) is { IsEmpty: false } shared)
        {
            return new Dispute(shared, null);
        }

        Fouling? fouling = wanted.Stretches
            .SelectMany(stretch => stretch.Block.Foulings.Where(zone => zone.Here.Shares(stretch)))
            .FirstOrDefault(zone => zone.Across.Shares(held));
        return fouling is null ? null : new Dispute(fouling.Across.Intersect(held), fouling.Place);
    }

    public string Describe(string holder, TrackDatabase track) =>
        Place is null
            ? $"overlaps {holder} on {track.Describe(Track)}"
            : $"fouls {holder} at {Place}, on {track.Describe(Track)}";
}
