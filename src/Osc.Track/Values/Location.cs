namespace Osc.Track;

/// <summary>A point as dispatchers name it.</summary>
public readonly record struct Location(int Subdivision, string Track, Milepost Milepost)
{
    public override string ToString() => $"{Subdivision} {Track}, MP {Milepost}";
}
