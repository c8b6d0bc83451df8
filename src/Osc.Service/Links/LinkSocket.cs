using System.Net.Sockets;
using System.Security.Authentication;

namespace Osc.Service;

/// <summary>What both roles do with a connected socket.</summary>
internal static class LinkSocket
{
    /// <summary>Turns Nagle off (r13), and TCP keep-alive on where Class D's is off (r46).</summary>
    public static NetworkStream Open(Socket socket, LinkSettings settings)
    {
        socket.NoDelay = true;
        socket.SetSocketOption(SocketOptionLevel.Socket, SocketOptionName.KeepAlive, settings.KeepAliveInterval == TimeSpan.Zero);
        return new NetworkStream(socket, ownsSocket: true);
    }

    public static CancellationTokenSource AttemptDeadline(Link link) => new(
        link.Settings.ConnectionAttemptTimeout == TimeSpan.Zero
            ? Timeout.InfiniteTimeSpan
            : link.Settings.ConnectionAttemptTimeout,
        link.Clock);

    public static bool IsConnectionFailure(Exception error) =>
        error is SocketException or IOException or AuthenticationException or OperationCanceledException;

    public static string Cause(Exception error) =>
        error is OperationCanceledException ? "the attempt timed out" : error.GetBaseException().Message;
}
