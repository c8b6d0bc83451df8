namespace Osc.Track;

/// <summary>The blocks of one track name in one subdivision, in milepost order within each prefix and suffix.</summary>
internal sealed class NamedTrack
{
    // Where each block starts, side by side, so that a search does not visit the blocks that it passes over.
    private readonly Milepost[] _starts;

    public NamedTrack(IEnumerable<Block> blocks)
    {
        Blocks = [.. blocks.OrderBy(Start, Comparer<Milepost>.Create(Compare))];
        _starts = Array.ConvertAll(Blocks, Start);
    }

    public Block[] Blocks { get; }

    public static bool SameSeries(Milepost a, Milepost b) => a.Prefix == b.Prefix && a.Suffix == b.Suffix;

    public TrackPoint? Locate(Milepost milepost)
    {
        (int low, int high) = (0, Blocks.Length);
        while (high - low > 1)
        {
            int middle = (low + high) / 2;
            (low, high) = Compare(_starts[middle], milepost) <= 0 ? (middle, high) : (low, middle);
        }

        Block block = Blocks[low];
        return SameSeries(block.Named(0), milepost) && milepost.Units >= block.LowUnits && milepost.Units <= block.HighUnits
            ? new TrackPoint(block, block.OffsetAt(milepost.Units))
            : null;
    }

    private static Milepost Start(Block block) => block.Named(block.LowUnits);

    private static int Compare(Milepost a, Milepost b) =>
        a.Prefix != b.Prefix ? string.CompareOrdinal(a.Prefix, b.Prefix)
        : a.Suffix != b.Suffix ? string.CompareOrdinal(a.Suffix, b.Suffix)
        : a.Units.CompareTo(b.Units);
}

/// <summary>A track's name in its subdivision. Letter case does not matter.</summary>
internal readonly record struct TrackName(int Subdivision, string Name)
{
    public static TrackName Of(Block block) => new(block.Subdivision.Number, block.Data.Track);

    public bool Equals(TrackName other) =>
        Subdivision == other.Subdivision && Name.Equals(other.Name, StringComparison.OrdinalIgnoreCase);

    /// <summary>The names in track data are ASCII, where one bit tells the cases apart.</summary>
    public override int GetHashCode()
    {
        int hash = Subdivision;
        foreach (char letter in Name)
        {
            hash = unchecked((hash * 16_411) + (letter | ' '));
        }

        return hash;
    }
}
