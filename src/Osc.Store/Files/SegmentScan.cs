namespace Osc.Store;

/// <summary>How far a segment is good.</summary>
/// <param name="Previous">Null where its header is damaged.</param>
/// <param name="Length">Where its last good record ends.</param>
/// <param name="Damage">Names the record after the last good one.</param>
internal sealed record SegmentScan(
    SegmentFile Segment, ChainPoint? Previous, ChainPoint End, long Length, JournalDamagedException Damage)
{
    /// <summary>Nothing follows the last good record.</summary>
    public bool IsWhole { get; private init; }

    /// <summary>What follows could have been left by a crash, if this is the last segment.</summary>
    public bool EndsWholeOrTorn { get; private init; }

    /// <summary>What follows is more than the zeros that are written ahead.</summary>
    public bool HasRemains { get; private init; }

    public static SegmentScan Of(SegmentFile segment, Action<JournalRecord>? visit = null)
    {
        using var reader = new SegmentReader(segment);
        while (reader.Next() is { } record)
        {
            visit?.Invoke(record);
        }

        byte[] rest = reader.Rest();
        return new SegmentScan(segment, reader.Previous, reader.Point, reader.Offset, reader.Damage())
        {
            IsWhole = reader.IsAtEnd,
            EndsWholeOrTorn = reader.Previous is not null && TornTail.IsTorn(rest, reader.Offset, reader.Point.Sequence + 1),
            HasRemains = rest.AsSpan().ContainsAnyExcept((byte)0),
        };
    }
}
