namespace Osc.Track;

/// <summary>The blocks of one track name in one subdivision, in milepost order within each prefix and suffix.</summary>
internal sealed class NamedTrack(IEnumerable<Block> blocks)
{
    public Block[] Blocks { get; } = [.. blocks.Order(
        Comparer<Block>.Create((a, b) => Compare(a.Named(a.LowUnits), b.Named(b.LowUnits))))];

    public static bool SameSeries(Milepost a, Milepost b) => a.Prefix == b.Prefix && a.Suffix == b.Suffix;

    public TrackPoint? Locate(Milepost milepost)
    {
        (int low, int high) = (0, Blocks.Length);
        while (high - low > 1)
        {
            int middle = (low + high) / 2;
            (low, high) = Compare(Blocks[middle].Named(Blocks[middle].LowUnits), milepost) <= 0 ? (middle, high) : (low, middle);
        }

        Block block = Blocks[low];
        return SameSeries(block.Named(0), milepost) && milepost.Units >= block.LowUnits && milepost.Units <= block.HighUnits
            ? new TrackPoint(block, block.OffsetAt(milepost.Units))
            : null;
    }

    private static int Compare(Milepost a, Milepost b)
    {
        int order = string.CompareOrdinal(a.Prefix, b.Prefix);
        order = order != 0 ? order : string.CompareOrdinal(a.Suffix, b.Suffix);
        return order != 0 ? order : a.Units.CompareTo(b.Units);
    }
}

/// <summary>A track's name in its subdivision. Letter case does not matter.</summary>
internal readonly record struct TrackName(int Subdivision, string Name)
{
    public static TrackName Of(Block block) => new(block.Subdivision.Number, block.Data.Track);

    public bool Equals(TrackName other) =>
        Subdivision == other.Subdivision && Name.Equals(other.Name, StringComparison.OrdinalIgnoreCase);

    public override int GetHashCode() => HashCode.Combine(Subdivision, StringComparer.OrdinalIgnoreCase.GetHashCode(Name));
}
