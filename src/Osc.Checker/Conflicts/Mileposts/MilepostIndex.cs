using System.Runtime.InteropServices;

namespace Osc.Checker;

/// <summary>
/// Values filed by span. Each line is cut into pages of a few miles, and a span is listed on every page that it covers,
/// so a search reads only what is near.
/// </summary>
/// <param name="lineLengths">In milepost units, by the number of the line.</param>
internal sealed class MilepostIndex<T>(ImmutableArray<long> lineLengths)
    where T : struct
{
    private const long PageUnits = 16 * Milepost.UnitsPerMile;

    private readonly List<Entry>?[]?[] _lines = new List<Entry>[lineLengths.Length][];

    public void Add(MilepostSpan span, T value)
    {
        foreach (ref List<Entry>? page in PagesOf(span))
        {
            (page ??= []).Add(new Entry(span, value));
        }
    }

    /// <summary>An emptied page stays for the next train: the track bounds their number.</summary>
    public void Remove(MilepostSpan span, T value)
    {
        foreach (List<Entry>? page in PagesOf(span))
        {
            if (page?.Remove(new Entry(span, value)) != true)
            {
                throw new InvalidOperationException($"Channel B's index has lost an entry of {value}.");
            }
        }
    }

    /// <summary>Appends the value of every entry that overlaps the span, perhaps more than once.</summary>
    public void FindOverlaps(MilepostSpan span, List<T> found)
    {
        // A search makes no pages, so that threads can share a finished index.
        if (_lines[span.Line] is null)
        {
            return;
        }

        foreach (List<Entry>? page in PagesOf(span))
        {
            foreach ((MilepostSpan filed, T value) in CollectionsMarshal.AsSpan(page))
            {
                if (filed.Overlaps(span))
                {
                    found.Add(value);
                }
            }
        }
    }

    private static int PageOf(long position) => (int)(position / PageUnits);

    private Span<List<Entry>?> PagesOf(MilepostSpan span) =>
        (_lines[span.Line] ??= new List<Entry>[PageOf(lineLengths[span.Line]) + 1])
            .AsSpan(PageOf(span.From)..(PageOf(span.To - 1) + 1));

    private readonly record struct Entry(MilepostSpan Span, T Value);
}
