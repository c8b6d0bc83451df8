namespace Osc.Messages;

/// <summary>
/// Finds Class D frames, and bare EMP messages, in bytes that come in pieces. After bytes that are neither, it reports
/// them and goes on at the next faultless frame.
/// </summary>
/// <param name="isTcp">The bytes may be of another protocol, so nothing is reported until a first frame is found.</param>
internal sealed class MessageScanner(bool isTcp)
{
    private byte[] _buffer = [];
    private int _start, _end;
    private long _offset, _skipped;
    private (Place Place, string Cause)? _lost;
    private bool _afterGap;
    private Place _place = new("byte", 0);

    public bool HasFoundFrame { get; private set; }

    /// <summary>It is passing over bytes that make no sense.</summary>
    public bool IsLost => _lost is not null;

    private ReadOnlyMemory<byte> Pending => _buffer.AsMemory(_start.._end);

    private bool IsInStep => !IsLost && !_afterGap && (HasFoundFrame || !isTcp);

    private Place Here => _place.Unit == "byte" ? _place with { Number = _offset } : _place;

    /// <param name="place">Null where findings are placed by their byte offset.</param>
    public List<Finding> Add(ReadOnlySpan<byte> bytes, Place? place = null)
    {
        if (_end + bytes.Length > _buffer.Length)
        {
            int needed = Pending.Length + bytes.Length;
            byte[] next = 2 * needed > _buffer.Length ? new byte[2 * needed] : _buffer;
            Pending.CopyTo(next);
            (_buffer, _start, _end) = (next, 0, _end - _start);
        }

        bytes.CopyTo(_buffer.AsSpan(_end));
        (_end, _place) = (_end + bytes.Length, place ?? _place);
        return Scan(isLast: false);
    }

    /// <summary>No more bytes will follow on from these.</summary>
    public List<Finding> Flush()
    {
        List<Finding> found = Scan(isLast: true);
        if (HasFoundFrame || !isTcp)
        {
            ReportSkipped(found);
        }

        _buffer = [];
        (_start, _end) = (0, 0);
        return found;
    }

    /// <summary>
    /// Bytes are missing here. In a stream not yet known to be Class D, that is told when its first frame is found.
    /// </summary>
    public List<Finding> Lose(Place place, string cause)
    {
        List<Finding> found = Flush();
        _lost ??= (place, cause);
        if (HasFoundFrame)
        {
            ReportSkipped(found);
        }

        _afterGap = true;
        return found;
    }

    private List<Finding> Scan(bool isLast)
    {
        var found = new List<Finding>();
        bool moved = true;
        while (moved && !Pending.IsEmpty)
        {
            moved = IsInStep && !isTcp && Pending.Span[0] == EmpMessage.ProtocolVersion
                ? TakeMessage(found, isLast)
                : TakeFrame(found, isLast);
        }

        return found;
    }

    private bool TakeMessage(List<Finding> found, bool isLast)
    {
        int claimed = EmpMessage.ClaimedLength(Pending.Span) ?? int.MaxValue;
        if (claimed > Pending.Length && !isLast)
        {
            return false;
        }

        byte[] message = Pending[..Math.Min(claimed, Pending.Length)].ToArray();
        found.Add(new FoundMessage(Here, message));
        Advance(message.Length);
        return true;
    }

    private bool TakeFrame(List<Finding> found, bool isLast)
    {
        ClassDScan scan = ClassDFrame.Read(Pending, out ClassDFrame frame);
        NakCode? fault = frame.Header.Fault(MessageLimits.EmpBytes);
        bool credible = IsInStep ? frame.Header.BodyLength <= MessageLimits.EmpBytes : fault is null;
        if (scan == ClassDScan.Incomplete && !isLast && (credible || Pending.Length < ClassDHeader.Length))
        {
            return false;
        }

        if (scan != ClassDScan.Frame || !credible)
        {
            Skip(scan switch
            {
                ClassDScan.MissingStx => isTcp
                    ? "no Class D frame starts here"
                    : "neither an EMP version 4 message nor a Class D frame starts here",
                _ when !credible => "the Class D header is wrong",
                ClassDScan.MissingEtx => "the Class D frame has no ETX where its length says",
                _ => "the Class D frame is cut short",
            });
            return true;
        }

        ReportSkipped(found);
        frame = frame with { Body = frame.Body.ToArray() };
        found.Add(fault is not null ? new Unreadable(Here, $"Class D frame {frame.Header.CommId} earns NAK {fault:D} ({fault})")
            : frame.Header.Type == ClassDType.Data ? new FoundMessage(Here, frame.Body, frame.Header.CommId)
            : new FoundFrame(Here, frame));
        (HasFoundFrame, _afterGap) = (true, false);
        Advance(frame.Length);
        return true;
    }

    private void Skip(string cause)
    {
        int count = Pending.Span[1..].IndexOf(ClassDFrame.Stx) is >= 0 and int next ? next + 1 : Pending.Length;
        _lost ??= (Here, cause);
        _skipped += count;
        Advance(count);
    }

    private void ReportSkipped(List<Finding> found)
    {
        if (_lost is (Place place, string cause))
        {
            found.Add(new Unreadable(place, _skipped == 0 ? cause : $"{cause}; {_skipped:N0} bytes passed over"));
            (_lost, _skipped) = (null, 0);
        }
    }

    private void Advance(int count) => (_start, _offset) = (_start + count, _offset + count);
}
