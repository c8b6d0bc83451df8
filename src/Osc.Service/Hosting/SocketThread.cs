using Osc.Store;

namespace Osc.Service;

/// <summary>Lets the runtime's one socket thread read the links itself, which spares each message a change of thread.</summary>
[Requirement("OSC-102")]
internal static class SocketThread
{
    private const string Prefix = "DOTNET_SYSTEM_NET_SOCKETS_";

    /// <summary>The runtime reads these once, at its first socket, and only from the environment.</summary>
    public static void Configure(StoreOptions store)
    {
        // A shared journal blocks on a socket, and if it ever did so on that thread it would wait for itself.
        Environment.SetEnvironmentVariable(Prefix + "INLINE_COMPLETIONS", store.Journal is null ? "1" : "0");
        Environment.SetEnvironmentVariable(Prefix + "THREAD_COUNT", "1");
    }
}
