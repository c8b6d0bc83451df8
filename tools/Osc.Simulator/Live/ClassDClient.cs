using System.Net;
using System.Net.Sockets;
using Osc.Messages;

namespace Osc.Simulator;

/// <summary>
/// One Class D connection with data ACKs on, used from one thread. Any trouble is an <see cref="IOException"/>.
/// </summary>
internal sealed class ClassDClient : IDisposable
{
    private static readonly TimeSpan AckWait = TimeSpan.FromSeconds(30);

    private readonly Socket _socket = new(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
    private readonly NetworkStream _stream;
    private readonly Action<byte[]> _deliver;
    private uint _lastSent;
    private uint _lastReceived;
    private uint _lastAcknowledged;

    /// <param name="deliver">Takes each EMP message from the checker.</param>
    public ClassDClient(DnsEndPoint address, Action<byte[]> deliver)
    {
        _deliver = deliver;
        try
        {
            using var timeout = new CancellationTokenSource(TimeSpan.FromSeconds(5));
            _socket.ConnectAsync(address, timeout.Token).AsTask().GetAwaiter().GetResult();
            _stream = new NetworkStream(_socket, ownsSocket: true) { ReadTimeout = (int)AckWait.TotalMilliseconds };
        }
        catch (Exception e) when (e is SocketException or OperationCanceledException)
        {
            _socket.Dispose();
            throw new IOException($"{address.Host}:{address.Port}: {e.Message}", e);
        }
    }

    /// <summary>Returns once the frame is acknowledged.</summary>
    public void Send(ClassDType type, byte[] body)
    {
        uint sent = Write(type, body);
        while (_lastAcknowledged != sent)
        {
            Read();
        }
    }

    /// <returns>False if nothing came in that time.</returns>
    public bool Listen(TimeSpan wait)
    {
        bool came = _socket.Poll(wait, SelectMode.SelectRead);
        if (came)
        {
            Read();
        }

        return came;
    }

    public void Dispose() => _stream.Dispose();

    private uint Write(ClassDType type, byte[] body)
    {
        _stream.Write(ClassDFrame.Encode(_lastSent = ClassDFrame.CommIdAfter(_lastSent), type, body));
        return _lastSent;
    }

    private void Read()
    {
        byte[] bytes = new byte[ClassDHeader.Length];
        _stream.ReadExactly(bytes);
        var header = ClassDHeader.Read(bytes);
        if (header.Fault(MessageLimits.TextBytes) is not null
            || header.CommId != (_lastReceived = ClassDFrame.CommIdAfter(_lastReceived)))
        {
            throw new IOException("the other end does not speak Class D");
        }

        Array.Resize(ref bytes, ClassDFrame.Overhead + (int)header.BodyLength);
        _stream.ReadExactly(bytes.AsSpan(ClassDHeader.Length));
        if (ClassDFrame.Read(bytes, out ClassDFrame frame) != ClassDScan.Frame || header.Type == ClassDType.Nak)
        {
            throw new IOException(header.Type == ClassDType.Nak ? "the checker refused a frame" : "a frame lacks its STX or ETX");
        }

        if (header.Type == ClassDType.Ack)
        {
            _lastAcknowledged = frame.AnsweredCommId;
        }
        else if (header.Type == ClassDType.Data)
        {
            _deliver(frame.Body.ToArray());
            Write(ClassDType.Ack, ClassDFrame.AckBody(header.CommId));
        }
    }
}
