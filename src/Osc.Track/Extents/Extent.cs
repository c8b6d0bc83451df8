namespace Osc.Track;

/// <summary>A set of track in block and offset. It has no direction and need not be in one piece.</summary>
public sealed record Extent
{
    private Extent(ValueList<Stretch> stretches) => Stretches = stretches;

    public static Extent Empty { get; } = new(default(ValueList<Stretch>));

    /// <summary>In order of block and offset. None is empty, and no two touch.</summary>
    public ValueList<Stretch> Stretches { get; }

    public bool IsEmpty => Stretches.IsEmpty;

    public Length Length
    {
        get
        {
            Length total = Length.Zero;
            foreach (Stretch stretch in Stretches)
            {
                total += stretch.Length;
            }

            return total;
        }
    }

    public static Extent Of(IEnumerable<Stretch> stretches) => Merge(stretches.ToArray());

    public static Extent Of(ValueList<Travel> travels)
    {
        var stretches = new ListBuilder<Stretch>();
        foreach (Travel travel in travels)
        {
            stretches.Add(travel.Stretch);
        }

        return Merge(stretches.Items);
    }

    public static Extent Of(IEnumerable<Extent> extents) => extents.Aggregate(Empty, (all, extent) => all.Union(extent));

    public Extent Union(Extent other) =>
        IsEmpty ? other : other.IsEmpty ? this : Merge((Stretch[])[.. Stretches.AsSpan(), .. other.Stretches.AsSpan()]);

    public Extent Intersect(Extent other)
    {
        var shared = new ListBuilder<Stretch>();
        foreach (Stretch stretch in Stretches)
        {
            foreach (Stretch theirs in other.In(stretch.Block))
            {
                Keep(ref shared, stretch.CutTo(theirs));
            }
        }

        return Part(shared.Items);
    }

    public Extent Except(Extent other)
    {
        var kept = new ListBuilder<Stretch>();
        foreach (Stretch stretch in Stretches)
        {
            Offset from = stretch.Low;
            foreach (Stretch cut in other.In(stretch.Block))
            {
                if (cut.Shares(stretch))
                {
                    Keep(ref kept, stretch with { Low = from, High = cut.Low });
                    from = cut.High;
                }
            }

            Keep(ref kept, stretch with { Low = from });
        }

        return Part(kept.Items);
    }

    public bool Covers(Extent other) => other.Except(this).IsEmpty;

    public bool Shares(Extent other) => Stretches.Exists(other.Shares);

    public bool Shares(Stretch stretch)
    {
        foreach (Stretch own in In(stretch.Block))
        {
            if (own.Shares(stretch))
            {
                return true;
            }
        }

        return false;
    }

    public bool Enters(Block block) => !In(block).IsEmpty;

    /// <summary>The part that is QMB track.</summary>
    public Extent QmbPart() => Part(Stretches.RemoveAll(stretch => !stretch.Block.Data.Qmb).AsSpan());

    /// <summary>Grown to whole milepost units, so that it can be said exactly in mileposts.</summary>
    public Extent RoundedOut()
    {
        var grown = new ListBuilder<Stretch>();
        foreach (Stretch stretch in Stretches)
        {
            (Block block, Segment segment) = (stretch.Block, stretch.ToSegment());
            grown.Add(new Stretch(block, block.OffsetAt(segment.From.Units), block.OffsetAt(segment.To.Units)));
        }

        return Merge(grown.Items);
    }

    /// <summary>One segment for each stretch, rounded outwards.</summary>
    public ValueList<Segment> ToSegments() => Stretches.ConvertAll(stretch => stretch.ToSegment());

    /// <summary>As few segments as will do, for people to read.</summary>
    public ValueList<Segment> ToJoinedSegments()
    {
        var joined = new List<Segment>();
        foreach (Segment next in ToSegments().OrderBy(s => s.Subdivision).ThenBy(s => s.Track, StringComparer.Ordinal)
            .ThenBy(s => s.From.Units))
        {
            int before = joined.FindLastIndex(segment => segment.End() == next.Start());
            if (before >= 0)
            {
                joined[before] = joined[before] with { To = next.To };
            }
            else
            {
                joined.Add(next);
            }
        }

        return [.. joined];
    }

    public Seal AddTo(Seal seal)
    {
        foreach (Stretch stretch in Stretches)
        {
            seal = stretch.AddTo(seal);
        }

        return seal;
    }

    public override string ToString() => ToJoinedSegments().ToString();

    /// <summary>Sorts the stretches where they lie.</summary>
    internal static Extent Merge(Span<Stretch> all)
    {
        all.Sort(static (a, b) => a.Block == b.Block ? a.Low.CompareTo(b.Low) : a.Block.Index.CompareTo(b.Block.Index));
        int count = 0;
        foreach (Stretch next in all)
        {
            if (count > 0 && all[count - 1].Block == next.Block && next.Low <= all[count - 1].High)
            {
                all[count - 1] = all[count - 1] with { High = Offset.Max(all[count - 1].High, next.High) };
            }
            else if (next.Low < next.High)
            {
                all[count++] = next;
            }
        }

        return count == 0 ? Empty : new Extent(ValueList.Create<Stretch>(all[..count]));
    }

    private static void Keep(ref ListBuilder<Stretch> kept, Stretch stretch)
    {
        if (stretch.Low < stretch.High)
        {
            kept.Add(stretch);
        }
    }

    /// <param name="stretches">Parts of this extent's own, in their order.</param>
    private Extent Part(ReadOnlySpan<Stretch> stretches) =>
        stretches.IsEmpty ? Empty : stretches.SequenceEqual(Stretches.AsSpan()) ? this : new Extent(ValueList.Create(stretches));

    internal ReadOnlySpan<Stretch> In(Block block)
    {
        ReadOnlySpan<Stretch> all = Stretches.AsSpan();
        (int first, int end) = (0, all.Length);
        while (first < end)
        {
            int middle = (first + end) / 2;
            (first, end) = all[middle].Block.Index < block.Index ? (middle + 1, end) : (first, middle);
        }

        while (end < all.Length && all[end].Block == block)
        {
            end++;
        }

        return all[first..end];
    }
}
