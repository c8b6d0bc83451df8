namespace Osc.Checker;

/// <summary>
/// Values filed by span. Each line is cut into pages of a few miles, and a span is listed on every page that it covers,
/// so a search reads only what is near.
/// </summary>
internal sealed class MilepostIndex<T>
{
    private const long PageUnits = 4 * Milepost.UnitsPerMile;

    private readonly Dictionary<(int Line, long Page), List<(MilepostSpan Span, T Value)>> _pages = [];

    public void Add(MilepostSpan span, T value)
    {
        for (long page = FirstPage(span); page <= LastPage(span); page++)
        {
            if (!_pages.TryGetValue((span.Line, page), out var entries))
            {
                _pages[(span.Line, page)] = entries = [];
            }

            entries.Add((span, value));
        }
    }

    /// <summary>An emptied page stays for the next train: the track bounds their number.</summary>
    public void Remove(MilepostSpan span, T value)
    {
        for (long page = FirstPage(span); page <= LastPage(span); page++)
        {
            if (!_pages.TryGetValue((span.Line, page), out var entries) || !entries.Remove((span, value)))
            {
                throw new InvalidOperationException($"Channel B's index has lost an entry of {value}.");
            }
        }
    }

    /// <summary>Appends the value of every entry that overlaps the span, perhaps more than once.</summary>
    public void FindOverlaps(MilepostSpan span, List<T> found)
    {
        for (long page = FirstPage(span); page <= LastPage(span); page++)
        {
            if (!_pages.TryGetValue((span.Line, page), out var entries))
            {
                continue;
            }

            foreach ((MilepostSpan filed, T value) in entries)
            {
                if (filed.Overlaps(span))
                {
                    found.Add(value);
                }
            }
        }
    }

    private static long FirstPage(MilepostSpan span) => span.From / PageUnits;

    private static long LastPage(MilepostSpan span) => (span.To - 1) / PageUnits;
}
