namespace Osc.Checker;

/// <summary>A train's last reported position, less the track that it has rolled up since.</summary>
/// <param name="Occupied">From rear to head.</param>
/// <param name="WithUncertainty">All track on which some part of the train may be.</param>
public sealed record Position(Location Head, Location Rear, DateTimeOffset At, Extent Occupied, Extent WithUncertainty)
{
    internal Position Without(Extent track) =>
        this with { Occupied = Occupied.Except(track), WithUncertainty = WithUncertainty.Except(track) };
}
