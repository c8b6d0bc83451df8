using System.Runtime.InteropServices;

namespace Osc.Checker;

/// <summary>
/// Conflict channel B. It works in subdivision, track and milepost, from tables of its own, and shares no code with
/// channel A, so that one mistake cannot blind both. What it cannot resolve throws
/// <see cref="InvalidOperationException"/> and changes nothing. One instance serves one thread at a time.
/// </summary>
[Requirement("OSC-107")]
internal sealed class MilepostChannel
{
    // These two never change once built, so channels share them.
    private readonly MilepostLines _lines;
    private readonly MilepostIndex<MilepostSpan> _fouling;

    private readonly Dictionary<long, MilepostSpan[]> _claims = [];
    private readonly MilepostIndex<long> _claimed;

    // Kept between searches only to spare an allocation.
    private readonly List<MilepostSpan> _fouled = [];

    public MilepostChannel(IReadOnlyList<SubdivisionData> subdivisions)
    {
        var network = new MilepostNetwork(subdivisions);
        _lines = new MilepostLines(network);
        _fouling = MilepostFouling.Tabulate(subdivisions, network, _lines);
        _claimed = new(_lines.Lengths);
    }

    private MilepostChannel(MilepostLines lines, MilepostIndex<MilepostSpan> fouling)
    {
        _lines = lines;
        _fouling = fouling;
        _claimed = new(lines.Lengths);
    }

    public int Count => _claims.Count;

    /// <summary>A channel on the same track, with no claims.</summary>
    public MilepostChannel Empty() => new(_lines, _fouling);

    public void Add(long claim, ValueList<Segment> segments)
    {
        MilepostSpan[] spans = _lines.Resolve(segments);
        if (!_claims.TryAdd(claim, spans))
        {
            throw new InvalidOperationException($"Channel B already holds claim {claim}.");
        }

        foreach (MilepostSpan span in spans)
        {
            _claimed.Add(span, claim);
        }
    }

    public void Remove(long claim)
    {
        if (!_claims.Remove(claim, out MilepostSpan[]? spans))
        {
            throw new InvalidOperationException($"Channel B holds no claim {claim}.");
        }

        foreach (MilepostSpan span in spans)
        {
            _claimed.Remove(span, claim);
        }
    }

    /// <summary>Appends, once each and sorted, the claims that share track with the segments or are fouled by them.</summary>
    public void FindConflicts(ValueList<Segment> segments, List<long> found)
    {
        int first = found.Count;
        _fouled.Clear();
        foreach (MilepostSpan span in _lines.Resolve(segments))
        {
            _claimed.FindOverlaps(span, found);
            _fouling.FindOverlaps(span, _fouled);
        }

        foreach (MilepostSpan span in _fouled)
        {
            _claimed.FindOverlaps(span, found);
        }

        DropRepeats(found, first);
    }

    private static void DropRepeats(List<long> found, int first)
    {
        CollectionsMarshal.AsSpan(found)[first..].Sort();
        int end = first;
        for (int i = first; i < found.Count; i++)
        {
            if (end == first || found[i] != found[end - 1])
            {
                found[end++] = found[i];
            }
        }

        found.RemoveRange(end, found.Count - end);
    }
}
