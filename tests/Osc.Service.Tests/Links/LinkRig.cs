using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Threading.Channels;
using Microsoft.Extensions.Logging.Testing;
using Microsoft.Extensions.Time.Testing;

namespace Osc.Service.Tests;

/// <summary>One link on real loopback sockets, with a clock that only the test moves, and the application above it.</summary>
internal sealed class LinkRig : ILinkOwner, IAsyncDisposable
{
    private readonly CancellationTokenSource _stopping = new();
    private readonly Channel<(byte[], Receipt)> _received = Channel.CreateUnbounded<(byte[], Receipt)>();
    private readonly List<IDisposable> _owned = [];
    private readonly ConcurrentQueue<long> _sent = new();
    private readonly FakeLogger _log = new();
    private readonly LinkListener? _listener;
    private readonly TcpListener? _server;

    /// <summary>A client link dials the rig's own server, unless the settings give addresses.</summary>
    public LinkRig(string role, LinkSettings? settings = null)
    {
        settings = (settings ?? new LinkSettings()) with
        {
            Role = Enum.Parse<LinkRole>(role),
            Listen = new(IPAddress.Loopback, 0),
        };
        if (settings.Role == LinkRole.Server)
        {
            Link = new Link(settings, this, Clock, _log);
            _listener = Own(new LinkListener(Link));
            Running = _listener.RunAsync(_stopping.Token);
            return;
        }

        if (settings.Addresses.IsEmpty)
        {
            _server = Own(Listen());
            settings = settings with { Addresses = [AddressOf(_server.Server)], ConnectionDelay = TimeSpan.Zero };
        }

        Link = new Link(settings, this, Clock, _log);
        Running = _server is null ? new LinkDialer(Link).RunAsync(_stopping.Token) : null;
    }

    public static TheoryData<string> Roles => ["Server", "Client"];

    public FakeTimeProvider Clock { get; } = new();

    public Link Link { get; }

    /// <summary>A client of the rig's own server starts with the first connection, so that a test can prepare it.</summary>
    public Task? Running { get; private set; }

    public ConcurrentQueue<long> DeliveredIds { get; } = new();

    public HashSet<long> Superseded { get; } = [];

    public List<byte[]> Greetings { get; } = [];

    /// <summary>Messages are taken only once this has completed.</summary>
    public Task Room { get; set; } = Task.CompletedTask;

    /// <summary>For each message, the name of the thread that read it.</summary>
    public ConcurrentQueue<string?> ReadBy { get; } = new();

    public int Untaken => _received.Reader.Count;

    public static TcpListener Listen()
    {
        var server = new TcpListener(IPAddress.Loopback, 0);
        server.Start();
        return server;
    }

    public static DnsEndPoint AddressOf(Socket socket) => new("127.0.0.1", ((IPEndPoint)socket.LocalEndPoint!).Port);

    /// <summary>A TCP connection to the link, whichever end dials.</summary>
    public async Task<Stream> OpenAsync()
    {
        if (_listener is not null)
        {
            return Own(await Peer.DialAsync(_listener.EndPoint));
        }

        Running ??= new LinkDialer(Link).RunAsync(_stopping.Token);
        Socket socket = await _server!.AcceptSocketAsync().InTime();
        socket.NoDelay = true;
        return Own(new NetworkStream(socket, ownsSocket: true));
    }

    public async Task<Peer> ConnectAsync() => new(await OpenAsync());

    public void Send(long id, params byte[] message)
    {
        _sent.Enqueue(id);
        Link.Enqueue(new Outgoing(message, id));
        Link.Flush();
    }

    public Task<(byte[] Message, Receipt Receipt)> TakeAsync() => _received.Reader.ReadAsync().AsTask().InTime();

    /// <summary>Takes the next message and answers it.</summary>
    public async Task<byte[]> AnswerAsync(bool stored = true)
    {
        (byte[] message, Receipt receipt) = await TakeAsync();
        (stored ? (Action)receipt.Stored : receipt.NotStored)();
        Link.Flush();
        return message;
    }

    /// <summary>Moves the clock, but not in the middle of the link's work.</summary>
    public void Pass(TimeSpan time)
    {
        lock (Link.Gate)
        {
            Clock.Advance(time);
        }
    }

    public int TimesLogged(string text) =>
        _log.Collector.GetSnapshot().Count(line => line.Message.Contains(text, StringComparison.Ordinal));

    public Task LoggedAsync(string text) => Wait.Until(() => TimesLogged(text) > 0);

    public async ValueTask SubmitAsync(byte[] message, Receipt receipt, CancellationToken closed)
    {
        ReadBy.Enqueue(Thread.CurrentThread.Name);
        await Room.WaitAsync(closed);
        await _received.Writer.WriteAsync((message, receipt), closed);
    }

    public Task OpenAsync(Link link, Action<Opening> open, CancellationToken stopping)
    {
        open(new Opening(_sent.Except(Superseded).ToHashSet(), Greetings));
        return Task.CompletedTask;
    }

    public void Delivered(long id) => DeliveredIds.Enqueue(id);

    public async ValueTask DisposeAsync()
    {
        await _stopping.CancelAsync();
        await (Running ?? Task.CompletedTask).InTime();
        _owned.ForEach(owned => owned.Dispose());
        _stopping.Dispose();
    }

    private T Own<T>(T owned)
        where T : IDisposable
    {
        _owned.Add(owned);
        return owned;
    }
}
