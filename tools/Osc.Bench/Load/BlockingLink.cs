using System.Buffers.Binary;
using System.Net;
using System.Net.Sockets;

namespace Osc.Bench;

/// <summary>One end of a Class D link with data ACKs, as plain as can be, so that it adds little to what it times.</summary>
internal sealed class BlockingLink : IDisposable
{
    private const ushort PtceaType = 1051;

    private readonly Socket _socket;
    private readonly byte[] _in = new byte[1 << 16];
    private readonly byte[] _out = new byte[1 << 16];
    private (int Start, int End) _unread;
    private uint _commId;

    public BlockingLink(Socket socket)
    {
        _socket = socket;
        (socket.NoDelay, socket.ReceiveTimeout) = (true, 120_000);
    }

    public static BlockingLink To(int port)
    {
        var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        socket.Connect(IPAddress.Loopback, port);
        return new BlockingLink(socket);
    }

    /// <summary>
    /// Sends a message and waits for its ACK, and for a PTCEA also until it is back. Gives the moment when all had come.
    /// </summary>
    public long Exchange(byte[] message)
    {
        Send(ClassDType.Data, message);
        (bool acknowledged, bool answered, long at) = (false, TypeOf(message) != PtceaType, 0);
        while (!acknowledged || !answered)
        {
            ClassDFrame frame = Receive() ?? throw new IOException("the link was closed");
            at = Stopwatch.GetTimestamp();
            Figures.Require(frame.Header.Type != ClassDType.Nak, "a message was not taken");
            acknowledged |= frame.Header.Type == ClassDType.Ack;
            if (frame.Header.Type == ClassDType.Data)
            {
                answered |= TypeOf(frame.Body.Span) == PtceaType;
                Send(ClassDType.Ack, ClassDFrame.AckBody(frame.Header.CommId));
            }
        }

        return at;
    }

    /// <summary>The ACK and the same bytes back, in one write.</summary>
    public void Echo(ClassDFrame frame)
    {
        int length = ClassDFrame.Write(_out, ++_commId, ClassDType.Ack, ClassDFrame.AckBody(frame.Header.CommId));
        length += ClassDFrame.Write(_out.AsSpan(length), ++_commId, ClassDType.Data, frame.Body.Span);
        _socket.Send(_out.AsSpan(0, length));
    }

    /// <summary>Null once the other end has closed. The frame is good until the next call.</summary>
    public ClassDFrame? Receive()
    {
        ClassDFrame frame;
        while (ClassDFrame.Read(_in.AsMemory(_unread.Start.._unread.End), out frame) != ClassDScan.Frame)
        {
            _in.AsSpan(_unread.Start.._unread.End).CopyTo(_in);
            int kept = _unread.End - _unread.Start;
            _unread = (0, kept + _socket.Receive(_in.AsSpan(kept)));
            if (_unread.End == kept)
            {
                return null;
            }
        }

        _unread.Start += frame.Length;
        return frame;
    }

    public void Dispose() => _socket.Dispose();

    private static ushort TypeOf(ReadOnlySpan<byte> message) => BinaryPrimitives.ReadUInt16BigEndian(message[1..]);

    private void Send(ClassDType type, ReadOnlySpan<byte> body) =>
        _socket.Send(_out.AsSpan(0, ClassDFrame.Write(_out, ++_commId, type, body)));
}
