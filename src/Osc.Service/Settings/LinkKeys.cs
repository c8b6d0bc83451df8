using System.Net;
using System.Net.Security;
using Osc.Files;
using Osc.Settings;

namespace Osc.Service;

/// <summary>Reads the <c>links</c> list. The ranges are those of AAR S-9356.</summary>
internal static class LinkKeys
{
    private const int MaxLinks = 64;
    private const int MaxAddresses = 8;
    private const int Minute = 60_000;

    /// <param name="bosPort">Replaces the port of the first server.</param>
    public static ImmutableArray<LinkSettings> Read(SettingsFile file, int? bosPort)
    {
        IReadOnlyList<SettingsSection> sections = file.Sections("links");
        if (sections.Count == 0)
        {
            return [new LinkSettings { Listen = new(IPAddress.Loopback, bosPort ?? LinkSettings.DefaultPort) }];
        }

        var names = new HashSet<string>();
        var links = new List<LinkSettings>();
        foreach (SettingsSection section in sections)
        {
            LinkSettings link = Read(section, names, bosPort);
            bosPort = link.Role == LinkRole.Server ? null : bosPort;
            if (link is { Role: LinkRole.Server, Listen.Port: > 0 }
                && links.Any(o => o.Role == link.Role && o.Listen.Equals(link.Listen)))
            {
                section.Refuse("port", $"an earlier link listens on {link.Listen}");
            }

            links.Add(link);
        }

        foreach ((SettingsSection section, LinkSettings link) in sections.Zip(links))
        {
            if (!links.Exists(other => other.Name == (link.RepliesOn ?? link.Name) && other.Sends))
            {
                section.Refuse("repliesOn", "expected the name of a link that sends; a receive-only link needs one");
            }
        }

        if (bosPort is not null)
        {
            sections[0].Refuse("role", "--bos-port is given, but no link is a server");
        }

        if (links.Count > MaxLinks)
        {
            sections[MaxLinks].Refuse("name", $"there may be at most {MaxLinks} links");
        }

        return [.. links];
    }

    private static LinkSettings Read(SettingsSection section, ISet<string> names, int? port)
    {
        var usual = new LinkSettings();
        LinkSettings link = ReadProtocol(section, usual) with
        {
            Name = section.UniqueName(names, usual.Name),
            Role = section.Choice("role", usual.Role),
            Direction = section.Choice("direction", usual.Direction),
            RepliesOn = section.Text("repliesOn"),
            Subscribe = section.Flag("subscribe", usual.Subscribe),
            Tls = ReadTls(section.Section("tls"), out bool secured),
        };
        link = link.Role == LinkRole.Server ? ReadServer(section, link, port) : ReadClient(section, link);
        bool local = link.Role == LinkRole.Server
            ? IPAddress.IsLoopback(link.Listen.Address)
            : link.Addresses.All(address => Keys.IsLoopback(address.Host));
        if (!local && !secured)
        {
            section.Refuse("tls", "a link that is not on loopback needs mutual TLS");
        }

        return link;
    }

    private static LinkSettings ReadProtocol(SettingsSection section, LinkSettings usual) => usual with
    {
        MaxMessageBytes = section.Whole("maxMessageBytes", usual.MaxMessageBytes, 4096, 1 << 20),
        MaxUndelivered = section.Whole("maxUndelivered", usual.MaxUndelivered, 1, 100_000),
        KeepAliveInterval = section.Milliseconds("keepAliveIntervalMs", usual.KeepAliveInterval, 0, Minute),
        KeepAliveAckTimeout = section.Milliseconds("keepAliveAckTimeoutMs", usual.KeepAliveAckTimeout, 0, Minute),
        DataAck = section.Flag("dataAck", usual.DataAck),
        DataAckTimeout = section.Milliseconds("dataAckTimeoutMs", usual.DataAckTimeout, 1, Minute),
        DataNakRetryLimit = section.Whole("dataNakRetryLimit", usual.DataNakRetryLimit, 0, 10),
        RetransmitDelay = section.Milliseconds("retransmitDelayMs", usual.RetransmitDelay, 0, 10_000),
        ConnectionAttemptTimeout = section.Milliseconds("connectionAttemptTimeoutMs", usual.ConnectionAttemptTimeout, 0, Minute),
    };

    private static LinkSettings ReadServer(SettingsSection section, LinkSettings link, int? port) => link with
    {
        Listen = section.EndPoint(link.Listen, port),
        AllowedClients = [.. section.List("allowedClients", Network) ?? []],
    };

    private static LinkSettings ReadClient(SettingsSection section, LinkSettings link)
    {
        int given = 0;
        IReadOnlyList<DnsEndPoint>? addresses = section.List("addresses", item =>
        {
            given++;
            return HostAndPort(item);
        });
        if (given is 0 or > MaxAddresses)
        {
            section.Refuse("addresses", $"a client needs from 1 to {MaxAddresses} addresses");
        }

        if (link.KeepAliveInterval > TimeSpan.Zero
            && (link.KeepAliveAckTimeout == TimeSpan.Zero || link.KeepAliveAckTimeout >= link.KeepAliveInterval))
        {
            section.Refuse("keepAliveAckTimeoutMs", "for a client it must be more than 0 and less than keepAliveIntervalMs");
        }

        return link with
        {
            Addresses = [.. addresses ?? []],
            ConnectionDelay = section.Milliseconds("connectionDelayMs", link.ConnectionDelay, 0, Minute),
            ConnectionRetryLimit = section.Whole("connectionRetryLimit", link.ConnectionRetryLimit, -1, 10_000),
            ReconnectionLimit = section.Whole("reconnectionLimit", link.ReconnectionLimit, -1, 10_000),
        };
    }

    private static TlsIdentity? ReadTls(SettingsSection tls, out bool wanted)
    {
        SslStreamCertificateContext? certificate = tls.Certificate(out bool hasCertificate);
        string? authorities = tls.FilePath("authorities");
        string? revocationFile = tls.FilePath("revocationFile");
        string? peerName = tls.Value<string?>("peerName", null, item =>
            Uri.CheckHostName(item.Text()) == UriHostNameType.Unknown ? throw item.Error("expected a host name") : item.Text());
        Revocation revocation = tls.Choice("revocation", revocationFile is null ? Revocation.Certificate : Revocation.File);
        wanted = hasCertificate || authorities is not null || revocationFile is not null || peerName is not null;
        if (wanted && (!hasCertificate || authorities is null))
        {
            tls.Refuse(hasCertificate ? "authorities" : "certificate",
                "it is missing: mutual TLS needs certificate, key and authorities");
        }

        if ((revocation == Revocation.File) != (revocationFile is not null))
        {
            tls.Refuse("revocationFile", "it must be given when revocation is \"file\", and only then");
        }
        else if (revocationFile is not null)
        {
            tls.Load("revocationFile", () => RevocationList.ReadAll(revocationFile));
        }

        var roots = authorities is null ? null : tls.Load("authorities", () => TlsIdentity.LoadAll(authorities));
        return certificate is null || roots is null ? null : new TlsIdentity(certificate)
        {
            Authorities = roots,
            Revocation = revocation,
            RevocationFile = revocationFile,
            PeerName = peerName,
        };
    }

    private static IPNetwork Network(JsonItem item) =>
        IPNetwork.TryParse(item.Text(), out IPNetwork network) ? network
        : IPAddress.TryParse(item.Text(), out IPAddress? address) ? new IPNetwork(address, address.GetAddressBytes().Length * 8)
        : throw item.Error("expected an IP address or a network, such as 192.0.2.0/24");

    private static DnsEndPoint HostAndPort(JsonItem item) =>
        Uri.TryCreate($"tcp://{item.Text()}", UriKind.Absolute, out Uri? uri)
        && uri is { Port: > 1024, PathAndQuery: "/", UserInfo: "", Fragment: "" }
            ? new DnsEndPoint(uri.IdnHost, uri.Port)
            : throw item.Error("expected host:port, with a port from 1025 to 65535");
}
