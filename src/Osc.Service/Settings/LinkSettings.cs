using System.Net;

namespace Osc.Service;

internal enum LinkRole
{
    Server,
    Client,
}

internal enum LinkDirection
{
    Bidirectional,
    SendOnly,
    ReceiveOnly,
}

/// <summary>The attributes of one Class D link. The defaults are those of the industry's back-office link.</summary>
internal sealed record LinkSettings
{
    public const int DefaultPort = 7356;

    /// <summary>As a retry or reconnection limit.</summary>
    public const int ForEver = -1;

    public string Name { get; init; } = "bos";

    public LinkRole Role { get; init; }

    public LinkDirection Direction { get; init; }

    /// <summary>The link that carries the answers to this one's messages, where that is another.</summary>
    public string? RepliesOn { get; init; }

    /// <summary>Whether subscriptions are sent on this link.</summary>
    public bool Subscribe { get; init; } = true;

    /// <summary>Where a server listens.</summary>
    public IPEndPoint Listen { get; init; } = new(IPAddress.Loopback, DefaultPort);

    /// <summary>The clients that a server lets in. Empty lets in all.</summary>
    public ImmutableArray<IPNetwork> AllowedClients { get; init; } = [];

    /// <summary>The servers that a client tries in turn.</summary>
    public ImmutableArray<DnsEndPoint> Addresses { get; init; } = [];

    public TlsIdentity? Tls { get; init; }

    public int MaxMessageBytes { get; init; } = 64 * 1024;

    /// <summary>With this many messages undelivered, the links that add to them are made to wait.</summary>
    public int MaxUndelivered { get; init; } = 4096;

    /// <summary>Zero turns keep-alives off, and TCP's own on.</summary>
    public TimeSpan KeepAliveInterval { get; init; } = TimeSpan.FromSeconds(60);

    public TimeSpan KeepAliveAckTimeout { get; init; } = TimeSpan.FromSeconds(30);

    public bool DataAck { get; init; } = true;

    public TimeSpan DataAckTimeout { get; init; } = TimeSpan.FromSeconds(30);

    public int DataNakRetryLimit { get; init; } = 3;

    public TimeSpan RetransmitDelay { get; init; } = TimeSpan.FromSeconds(5);

    /// <summary>Covers the TLS handshake too. Zero leaves the limit to the operating system.</summary>
    public TimeSpan ConnectionAttemptTimeout { get; init; } = TimeSpan.FromSeconds(60);

    public TimeSpan ConnectionDelay { get; init; } = TimeSpan.FromSeconds(60);

    public int ConnectionRetryLimit { get; init; } = ForEver;

    public int ReconnectionLimit { get; init; } = ForEver;

    public bool Sends => Direction != LinkDirection.ReceiveOnly;
}
