using System.Net;
using System.Net.Sockets;

namespace Osc.Service;

/// <summary>The client's role: it tries its addresses in turn, with the connection delay between (r10, r11, r61).</summary>
internal sealed class LinkDialer(Link link)
{
    public async Task RunAsync(CancellationToken stopping)
    {
        LinkSettings settings = link.Settings;
        long failuresInRow = 0;
        long connections = 0;
        for (int next = 0; !stopping.IsCancellationRequested; next = (next + 1) % settings.Addresses.Length)
        {
            bool connected = await TryAsync(settings.Addresses[next], stopping);
            failuresInRow = connected ? 0 : failuresInRow + 1;
            connections += connected ? 1 : 0;
            string? spent = Exceeds(failuresInRow, settings.ConnectionRetryLimit) ? "connection retry limit"
                : Exceeds(connections, settings.ReconnectionLimit) ? "reconnection limit"
                : null;
            if (spent is not null && !stopping.IsCancellationRequested)
            {
                LinkLog.GaveUp(link.Log, link.Name, spent);
                return;
            }

            await Task.Delay(settings.ConnectionDelay, link.Clock, stopping)
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private static bool Exceeds(long count, int limit) => limit != LinkSettings.ForEver && count > limit;

    /// <summary>Connects and serves the connection to its end. False if there was none.</summary>
    private async Task<bool> TryAsync(DnsEndPoint address, CancellationToken stopping)
    {
        string peer = $"{address.Host}:{address.Port}";
        using var socket = new Socket(SocketType.Stream, ProtocolType.Tcp);
        Stream stream;
        try
        {
            using CancellationTokenSource deadline = LinkSocket.AttemptDeadline(link);
            await using CancellationTokenRegistration stop = stopping.Register(deadline.Cancel);
            await socket.ConnectAsync(address, deadline.Token);
            stream = LinkSocket.Open(socket, link.Settings);
            if (link.Settings.Tls is { } tls)
            {
                stream = await MutualTls.AsClientAsync(stream, tls, address.Host, deadline.Token);
            }
        }
        catch (Exception e) when (LinkSocket.IsConnectionFailure(e))
        {
            if (!stopping.IsCancellationRequested)
            {
                LinkLog.AttemptFailed(link.Log, link.Name, peer, LinkSocket.Cause(e));
            }

            return false;
        }

        await using (stream)
        {
            SocketThread.Adopt(socket);
            await link.ServeAsync(stream, peer, stopping);
        }

        return true;
    }
}
