namespace Osc.Track;

/// <summary>The run along one named track between two mileposts, over any number of blocks and milepost equations.</summary>
public readonly record struct Segment(int Subdivision, string Track, Milepost From, Milepost To)
{
    public Location Start() => new(Subdivision, Track, From);

    public Location End() => new(Subdivision, Track, To);

    public override string ToString() => $"{Subdivision} {Track}, MP {From} to {To}";
}
