using System.Net;
using System.Net.Sockets;

namespace Osc.Service.Tests;

/// <summary>The far end of a Class D connection. It does only what a test tells it, right or wrong.</summary>
internal sealed class Peer(Stream stream) : IDisposable
{
    public uint LastSent { get; set; }

    public static async Task<NetworkStream> DialAsync(IPEndPoint server)
    {
        var socket = new Socket(server.AddressFamily, SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        await socket.ConnectAsync(server).InTime();
        return new NetworkStream(socket, ownsSocket: true);
    }

    public Task WriteAsync(ReadOnlyMemory<byte> bytes) => stream.WriteAsync(bytes).AsTask().InTime();

    public async Task<uint> SendAsync(ClassDType type, params byte[] body)
    {
        await WriteAsync(ClassDFrame.Encode(++LastSent, type, body));
        return LastSent;
    }

    public Task AckAsync(ClassDFrame frame) => SendAsync(ClassDType.Ack, ClassDFrame.AckBody(frame.Header.CommId));

    public Task NakAsync(ClassDFrame frame, NakCode code) =>
        SendAsync(ClassDType.Nak, ClassDFrame.NakBody(frame.Header.CommId, code));

    /// <summary>The next frame, or null if the connection has closed.</summary>
    public async Task<ClassDFrame?> ReadAsync()
    {
        try
        {
            byte[] bytes = new byte[ClassDHeader.Length];
            await stream.ReadExactlyAsync(bytes).AsTask().InTime();
            Array.Resize(ref bytes, ClassDFrame.Overhead + (int)ClassDHeader.Read(bytes).BodyLength);
            await stream.ReadExactlyAsync(bytes.AsMemory(ClassDHeader.Length)).AsTask().InTime();
            Assert.Equal(ClassDScan.Frame, ClassDFrame.Read(bytes, out ClassDFrame frame));
            Assert.Null(frame.Header.Fault(int.MaxValue));
            return frame;
        }
        catch (IOException)
        {
            return null;
        }
    }

    public async Task<ClassDFrame> ExpectAsync(ClassDType type)
    {
        ClassDFrame frame = Assert.NotNull(await ReadAsync());
        Assert.Equal(type, frame.Header.Type);
        return frame;
    }

    public async Task ExpectAckAsync(uint commId) => Assert.Equal(commId, (await ExpectAsync(ClassDType.Ack)).AnsweredCommId);

    public async Task ExpectNakAsync(uint commId, NakCode code)
    {
        ClassDFrame nak = await ExpectAsync(ClassDType.Nak);
        Assert.Equal((commId, code), (nak.AnsweredCommId, nak.NakCode));
    }

    public async Task ExpectClosedAsync() => Assert.Null(await ReadAsync());

    /// <summary>
    /// An echo that comes straight back proves that the link is open, has read all so far, and sent nothing else.
    /// </summary>
    public async Task ExpectQuietAsync()
    {
        await SendAsync(ClassDType.EchoRequest, 0xEC);
        Assert.Equal([0xEC], (await ExpectAsync(ClassDType.EchoResponse)).Body.ToArray());
    }

    public void Dispose() => stream.Dispose();
}
