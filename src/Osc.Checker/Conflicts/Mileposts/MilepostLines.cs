namespace Osc.Checker;

/// <summary>
/// Lays each unbranched run of a named track out as a line: the milepost ranges of its blocks end to end, turned where
/// they count down. The two names of an equation get one position, and any segment is one span. No feet are involved.
/// </summary>
[Requirement("OSC-107")]
internal sealed class MilepostLines
{
    // The blocks of each series, by rising milepost.
    private readonly Dictionary<Series, MilepostRange[]> _series;

    public MilepostLines(MilepostNetwork network)
    {
        var lengths = new List<long>();
        foreach (MilepostBlock block in network.Blocks)
        {
            foreach (MilepostGate gate in (ReadOnlySpan<MilepostGate>)[new(block, AtLow: true), new(block, AtLow: false)])
            {
                if (!block.IsLaid && NextOnTrack(gate) is null)
                {
                    lengths.Add(LayLine(gate, lengths.Count));
                }
            }
        }

        if (network.Blocks.FirstOrDefault(block => !block.IsLaid) is { } endless)
        {
            throw new InvalidOperationException($"Channel B finds no end to the track of {endless.Reference}.");
        }

        Lengths = [.. lengths];
        _series = network.Blocks
            .GroupBy(block => new Series(block.Reference.Subdivision, block.Data.Track, block.Data.Prefix, block.Data.Suffix))
            .ToDictionary(
                series => series.Key, series => series.Select(block => block.Laid).OrderBy(range => range.Low).ToArray());
    }

    /// <summary>In milepost units, by the number of the line.</summary>
    public ImmutableArray<long> Lengths { get; }

    public MilepostSpan[] Resolve(ValueList<Segment> segments)
    {
        var spans = new MilepostSpan[segments.Count];
        for (int i = 0; i < spans.Length; i++)
        {
            (int line, long from) = Locate(segments[i].Start());
            (int endLine, long to) = Locate(segments[i].End());
            if (line != endLine || from == to)
            {
                throw new InvalidOperationException($"Channel B finds no length of track along {segments[i]}.");
            }

            spans[i] = MilepostSpan.Between(line, from, to);
        }

        return spans;
    }

    /// <summary>Gives the length of the line.</summary>
    private static long LayLine(MilepostGate start, int line)
    {
        long position = 0;
        for (MilepostGate? next = start; next is { } entry; next = NextOnTrack(entry.Opposite))
        {
            entry.Block.Lay(line, position, rising: entry.AtLow);
            position += entry.Block.High - entry.Block.Low;
        }

        return position;
    }

    private static MilepostGate? NextOnTrack(MilepostGate exit)
    {
        MilepostGate? next = null;
        foreach (MilepostGate entry in exit.Beyond)
        {
            if (entry.Block.Reference.Subdivision == exit.Block.Reference.Subdivision
                && entry.Block.Data.Track.Equals(exit.Block.Data.Track, StringComparison.OrdinalIgnoreCase))
            {
                next = next is null ? entry : throw new InvalidOperationException($"Channel B finds a fork at {exit.Node}.");
            }
        }

        return next;
    }

    /// <summary>By bisection. At a boundary either block will do, since both give the same position.</summary>
    private (int Line, long Position) Locate(Location location)
    {
        (string prefix, uint units, string suffix) = location.Milepost;
        _series.TryGetValue(new(location.Subdivision, location.Track, prefix, suffix), out MilepostRange[]? found);
        ReadOnlySpan<MilepostRange> blocks = found;
        int first = 0;
        int last = blocks.Length - 1;
        while (first <= last)
        {
            int middle = (first + last) / 2;
            MilepostRange block = blocks[middle];
            if (units < block.Low)
            {
                last = middle - 1;
            }
            else if (units > block.High)
            {
                first = middle + 1;
            }
            else
            {
                return (block.Line, block.PositionOf(units));
            }
        }

        throw new InvalidOperationException($"Channel B finds no {location}.");
    }

    /// <summary>The mileposts of one track that have one prefix and suffix. Among them a number names one point.</summary>
    private readonly record struct Series(int Subdivision, string Track, string Prefix, string Suffix)
    {
        public bool Equals(Series other) =>
            Subdivision == other.Subdivision
            && string.Equals(Track, other.Track, StringComparison.OrdinalIgnoreCase)
            && Prefix == other.Prefix
            && Suffix == other.Suffix;

        public override int GetHashCode() => Subdivision ^ Track.GetHashCode(StringComparison.OrdinalIgnoreCase);
    }
}
