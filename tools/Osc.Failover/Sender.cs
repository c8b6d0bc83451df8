using System.Net.Sockets;
using System.Threading.Channels;

namespace Osc.Failover;

/// <summary>
/// CAD, the Manager and one Class D link to one node. It waits for acknowledgements only, and passes on what is signed.
/// </summary>
internal sealed class Sender : IDisposable
{
    private readonly Socket _link = new(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
    private readonly Channel<uint> _acks = Channel.CreateUnbounded<uint>();
    private readonly Lock _writing = new();
    private readonly Machine _machine;
    private uint _lastCommId;

    private Sender(Machine machine) => _machine = machine;

    /// <summary>Ends when the node closes the link.</summary>
    public Task Closed { get; private set; } = Task.CompletedTask;

    public static async Task<Sender> ConnectAsync(
        Machine machine, string link, Action<DecodedMessage> onSigned, CancellationToken cancel)
    {
        var sender = new Sender(machine);
        try
        {
            await sender._link.ConnectAsync(machine.Link(link), cancel);
            sender.Closed = sender.ReadAsync(onSigned);
            return sender;
        }
        catch
        {
            sender.Dispose();
            throw;
        }
    }

    /// <param name="key">Lets a post be retried.</param>
    public async Task SendAsync(Input input, string key, CancellationToken cancel)
    {
        if (input is EmpInput emp)
        {
            uint sent = Write(ClassDType.Data, emp.Bytes.ToArray());
            await foreach (uint _ in _acks.Reader.ReadAllAsync(cancel).Where(answered => answered == sent))
            {
                return;
            }

            throw new IOException("The link has been closed.");
        }

        using var content =
            new ByteArrayContent(OfficeJson.ToUtf8(input)) { Headers = { ContentType = new("application/json") } };
        using var request =
            new HttpRequestMessage(HttpMethod.Post, input is CadMessage ? "/v1/cad" : "/v1/manager") { Content = content };
        request.Headers.Add("Idempotency-Key", key);
        using HttpResponseMessage response = await _machine.Http.SendAsync(request, cancel);
        response.EnsureSuccessStatusCode();
    }

    public void Dispose() => _link.Dispose();

    private uint Write(ClassDType type, byte[] body)
    {
        lock (_writing)
        {
            _link.Send(ClassDFrame.Encode(++_lastCommId, type, body));
            return _lastCommId;
        }
    }

    private void Take(ClassDFrame frame, Action<DecodedMessage> onSigned)
    {
        if (frame.Header.Type == ClassDType.Ack && frame.AnsweredCommId is uint answered)
        {
            _acks.Writer.TryWrite(answered);
        }
        else if (frame.Header.Type == ClassDType.Data)
        {
            if (Profile.Reference.Decode(frame.Body) is { Message: OfficeMessage } signed)
            {
                onSigned(signed);
            }

            Write(ClassDType.Ack, ClassDFrame.AckBody(frame.Header.CommId));
        }
    }

    private async Task ReadAsync(Action<DecodedMessage> onSigned)
    {
        try
        {
            byte[] buffer = new byte[4096], unread = [];
            for (int count; (count = await _link.ReceiveAsync(buffer)) > 0;)
            {
                unread = [.. unread, .. buffer.AsSpan(0, count)];
                for (; ClassDFrame.Read(unread, out ClassDFrame frame) == ClassDScan.Frame; unread = unread[frame.Length..])
                {
                    Take(frame, onSigned);
                }
            }
        }
        catch (Exception e) when (Balancer.IsLostConnection(e) || e is ObjectDisposedException)
        {
            // Links are meant to break here.
        }

        _acks.Writer.TryComplete();
    }
}
