using System.Net.Sockets;
using System.Reflection;

namespace Osc.Service;

/// <summary>
/// The runtime's one thread that watches sockets. It may read a link itself, which spares each message a change of thread. All
/// sockets depend on it, so what runs there must be short and must never wait for I/O.
/// </summary>
[Requirement("OSC-102")]
internal static class SocketThread
{
    // The public switch is for the whole process, and would bring handshakes, webhooks and the database onto that thread.
    // Where a runtime lacks this one, links are read on the thread pool.
    private static readonly PropertyInfo? Inline =
        typeof(Socket).GetProperty("PreferInlineCompletions", BindingFlags.Instance | BindingFlags.NonPublic);

    /// <summary>For a connection whose handshake is over.</summary>
    public static void Adopt(Socket socket) => Inline?.SetValue(socket, true);
}
