namespace Osc.Messages;

/// <summary>Puts one direction of a TCP connection back in order, without what was sent twice, and scans it for frames.</summary>
/// <param name="first">The sequence number of the first byte.</param>
internal sealed class TcpStream(uint first)
{
    /// <summary>When this much waits behind a gap, or has waited this long, the gap is taken for lost.</summary>
    private const int MaxWaitingBytes = 4 * 1024 * 1024;
    private static readonly TimeSpan MaxWait = TimeSpan.FromSeconds(60);

    private readonly PriorityQueue<Piece, (long Start, long Packet)> _waiting = new();
    private readonly MessageScanner _scanner = new(isTcp: true);
    private long _next = first;
    private long _waitingBytes;

    public uint First { get; } = first;

    public bool IsClassD => _scanner.HasFoundFrame;

    public List<Finding> Add(uint sequence, Datagram segment, Place place)
    {
        // Sequence numbers wrap, so each is taken as the nearest to the one expected.
        long start = _next + unchecked((int)(sequence - (uint)_next));
        _waiting.Enqueue(new Piece(start, segment.Payload, segment.Missing, place), (start, place.Number));
        _waitingBytes += segment.Payload.Length;
        return Drain(place);
    }

    /// <summary>No more segments will come.</summary>
    public List<Finding> Finish() => [.. Drain(null), .. _scanner.Flush()];

    private List<Finding> Drain(Place? now)
    {
        var found = new List<Finding>();
        while (_waiting.TryPeek(out Piece? piece, out _)
            && (piece.Start <= _next || now is null || _waitingBytes > MaxWaitingBytes || now.Time - piece.Place.Time > MaxWait))
        {
            _waiting.Dequeue();
            _waitingBytes -= piece.Bytes.Length;
            Place place = now ?? piece.Place;
            PassGap(piece.Start, piece.Place, "are missing from the capture", found);
            long end = piece.Start + piece.Bytes.Length;
            if (end > _next)
            {
                found.AddRange(_scanner.Add(piece.Bytes.Span[(int)(_next - piece.Start)..], place));
                _next = end;
            }

            PassGap(end + piece.Missing, piece.Place, "were cut off by the capture's snapshot length", found);
        }

        return found;
    }

    private void PassGap(long end, Place place, string what, List<Finding> found)
    {
        if (end <= _next)
        {
            return;
        }

        found.AddRange(_scanner.Lose(place, $"{end - _next:N0} bytes of the stream {what}"));
        _next = end;
    }

    private sealed record Piece(long Start, ReadOnlyMemory<byte> Bytes, int Missing, Place Place);
}
