namespace Osc.Messages;

/// <summary>Finds Class D frames in a capture's TCP streams, and EMP messages in its UDP datagrams, on any port.</summary>
internal sealed class CaptureReader
{
    private const int MaxStreams = 100_000;
    private readonly Dictionary<Link, TcpStream> _streams = [];
    private readonly HashSet<int> _unknownLinkTypes = [];
    private Place _place = new("packet", 0);

    public static IEnumerable<Finding> Read(Stream capture)
    {
        var reader = new CaptureReader();
        using IEnumerator<Packet> packets = new PacketFile(capture).Packets().GetEnumerator();
        for (bool more = true; more;)
        {
            List<Finding> found = [];
            try
            {
                more = packets.MoveNext();
                found = more ? reader.Add(packets.Current) : reader.Finish(_ => true);
            }
            catch (InvalidDataException e)
            {
                more = false;
                found = [.. reader.Finish(_ => true), new Unreadable(new Place("packet", reader._place.Number + 1), e.Message)];
            }

            foreach (Finding finding in found)
            {
                yield return finding;
            }
        }
    }

    private List<Finding> Add(Packet packet)
    {
        var datagram = Datagram.Of(packet);
        _place = new Place("packet", _place.Number + 1, packet.Time, datagram?.Link);
        if (!Datagram.KnowsLinkType(packet.LinkType) && _unknownLinkTypes.Add(packet.LinkType))
        {
            return [new Unreadable(
                _place, $"packets of link type {packet.LinkType} cannot be read; capture on Ethernet or loopback")];
        }

        return datagram switch
        {
            { Sequence: uint sequence } when datagram.Syn || datagram.SentLength > 0 => AddSegment(sequence, datagram),
            { Sequence: null } when EmpMessage.ClaimedLength(datagram.Payload.Span) == datagram.SentLength =>
                [new FoundMessage(_place, datagram.Payload)],
            _ => [],
        };
    }

    private List<Finding> AddSegment(uint sequence, Datagram segment)
    {
        List<Finding> found = _streams.Count < MaxStreams ? [] : MakeRoom();
        uint start = unchecked(sequence + (segment.Syn ? 1u : 0));

        // A SYN with another number is a new connection between the same ports.
        if (!_streams.TryGetValue(segment.Link, out TcpStream? stream) || (segment.Syn && stream.First != start))
        {
            found.AddRange(stream?.Finish() ?? []);
            _streams[segment.Link] = stream = new TcpStream(start);
        }

        found.AddRange(stream.Add(start, segment, _place));
        return found;
    }

    private List<Finding> MakeRoom() => _streams.Values.Count(stream => stream.IsClassD) < MaxStreams / 2
        ? Finish(stream => !stream.IsClassD)
        : throw new InvalidDataException($"the capture has more Class D streams than the limit of {MaxStreams / 2:N0}");

    private List<Finding> Finish(Func<TcpStream, bool> which)
    {
        KeyValuePair<Link, TcpStream>[] ended = [.. _streams.Where(entry => which(entry.Value))];
        Array.ForEach(ended, entry => _streams.Remove(entry.Key));
        return [.. ended.SelectMany(entry => entry.Value.Finish()).OrderBy(finding => finding.Place.Number)];
    }
}
