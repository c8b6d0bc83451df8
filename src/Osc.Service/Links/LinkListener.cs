using System.Net;
using System.Net.Sockets;
using Osc.Files;

namespace Osc.Service;

/// <summary>The server's role: it keeps listening (r15), and serves one allowed client at a time (r4.4, r62).</summary>
internal sealed class LinkListener : IDisposable
{
    /// <summary>The connection that is served, and those that are shaking hands or waiting for their turn.</summary>
    private const int MaxConnections = 32;

    /// <summary>A client that reconnects can be here before the end of its old connection has been read.</summary>
    private static readonly TimeSpan HandOver = TimeSpan.FromMilliseconds(500);

    private readonly Link _link;
    private readonly Socket _socket;
    private readonly SemaphoreSlim _turn = new(1);

    /// <summary>Starts to listen.</summary>
    public LinkListener(Link link)
    {
        _link = link;
        _socket = Bind(link.Settings, listen: true);
        EndPoint = (IPEndPoint)_socket.LocalEndPoint!;
        LinkLog.Listening(link.Log, link.Name, EndPoint);
    }

    public IPEndPoint EndPoint { get; }

    /// <summary>Finds a port that cannot be had at start-up, before a store is made or a standby is relied on.</summary>
    public static void Probe(LinkSettings settings) => Bind(settings, listen: false).Dispose();

    public async Task RunAsync(CancellationToken stopping)
    {
        var connections = new List<Task>();
        while (await AcceptAsync(stopping) is { } client)
        {
            connections.RemoveAll(connection => connection.IsCompletedSuccessfully);
            connections.Add(ServeAsync(client, crowded: connections.Count >= MaxConnections, stopping));
        }

        _socket.Close();
        await Task.WhenAll(connections);
    }

    public void Dispose()
    {
        _socket.Dispose();
        _turn.Dispose();
    }

    private static Socket Bind(LinkSettings settings, bool listen)
    {
        var socket = new Socket(settings.Listen.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
        try
        {
            socket.Bind(settings.Listen);
            if (listen)
            {
                socket.Listen(MaxConnections);
            }

            return socket;
        }
        catch (SocketException e)
        {
            socket.Dispose();
            throw new InputException($"link {settings.Name} cannot listen on {settings.Listen}: {e.Message}", e);
        }
    }

    private async Task<Socket?> AcceptAsync(CancellationToken stopping)
    {
        while (!stopping.IsCancellationRequested)
        {
            try
            {
                return await _socket.AcceptAsync(stopping);
            }
            catch (SocketException e)
            {
                LinkLog.ClientRefused(_link.Log, _link.Name, "a client", e.Message);
                await Task.Delay(HandOver, stopping).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }
            catch (OperationCanceledException)
            {
                break;
            }
        }

        return null;
    }

    private async Task ServeAsync(Socket client, bool crowded, CancellationToken stopping)
    {
        string peer = "a client";
        try
        {
            var address = (IPEndPoint)client.RemoteEndPoint!;
            peer = address.ToString();
            if (crowded || !IsAllowed(address.Address))
            {
                string cause = crowded ? "too many clients are connecting" : "its address is not among allowedClients";
                LinkLog.ClientRefused(_link.Log, _link.Name, peer, cause);
                return;
            }

            await using Stream stream = await SecureAsync(LinkSocket.Open(client, _link.Settings), stopping);
            SocketThread.Adopt(client);
            await TakeTurnAsync(stream, peer, stopping);
        }
        catch (Exception e) when (LinkSocket.IsConnectionFailure(e))
        {
            LinkLog.ClientRefused(_link.Log, _link.Name, peer, LinkSocket.Cause(e));
        }
        finally
        {
            client.Dispose();
        }
    }

    private bool IsAllowed(IPAddress address) =>
        _link.Settings.AllowedClients.IsEmpty || _link.Settings.AllowedClients.Any(network => network.Contains(address));

    // The handshake comes before the turn, so that a stranger cannot keep the link busy.
    private async Task<Stream> SecureAsync(NetworkStream stream, CancellationToken stopping)
    {
        if (_link.Settings.Tls is not { } tls)
        {
            return stream;
        }

        using CancellationTokenSource deadline = LinkSocket.AttemptDeadline(_link);
        await using CancellationTokenRegistration stop = stopping.Register(deadline.Cancel);
        return await MutualTls.AsServerAsync(stream, tls, deadline.Token);
    }

    private async Task TakeTurnAsync(Stream stream, string peer, CancellationToken stopping)
    {
        if (!await _turn.WaitAsync(HandOver, stopping))
        {
            LinkLog.ClientRefused(_link.Log, _link.Name, peer, "the link already has a connection");
            return;
        }

        try
        {
            await _link.ServeAsync(stream, peer, stopping);
        }
        finally
        {
            _turn.Release();
        }
    }
}
