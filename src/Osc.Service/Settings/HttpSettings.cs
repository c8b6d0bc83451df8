using System.Net;
using System.Net.Security;
using Osc.Settings;

namespace Osc.Service;

/// <summary>Who is calling. Each has its own token, and none can act as another.</summary>
internal enum Role
{
    Cad,
    Manager,

    /// <summary>Reads the console, the metrics and the maintenance feed.</summary>
    Viewer,

    /// <summary>Reloads track data and tests links, and may do what a viewer does.</summary>
    Operator,
}

internal sealed record HttpSettings
{
    public IPEndPoint Listen { get; init; } = new(IPAddress.Loopback, 8356);

    public SslStreamCertificateContext? Certificate { get; init; }

    /// <summary>Empty on loopback only, and then every caller has every role.</summary>
    public ImmutableDictionary<Role, string> Tokens { get; init; } = ImmutableDictionary<Role, string>.Empty;

    /// <summary>Names for this server besides <c>localhost</c> and its addresses.</summary>
    public ImmutableArray<string> AllowedHosts { get; init; } = [];

    public int MaxBodyBytes { get; init; } = 256 * 1024;

    public int MaxConnections { get; init; } = 512;

    public static HttpSettings Read(SettingsSection http, int? port)
    {
        var usual = new HttpSettings();
        var settings = new HttpSettings
        {
            Listen = http.EndPoint(usual.Listen, port),
            Certificate = http.Section("tls").Certificate(out bool secured),
            AllowedHosts = [.. http.List("allowedHosts", item => item.Text()) ?? []],
            MaxBodyBytes = http.Whole("maxBodyBytes", usual.MaxBodyBytes, 1024, 1 << 20),
            MaxConnections = http.Whole("maxConnections", usual.MaxConnections, 1, 10_000),
        };
        bool local = IPAddress.IsLoopback(settings.Listen.Address);
        if (!local && !secured)
        {
            http.Refuse("tls", "an address that is not loopback needs TLS");
        }

        return settings with { Tokens = ReadTokens(http.Section("credentials"), required: !local) };
    }

    private static ImmutableDictionary<Role, string> ReadTokens(SettingsSection credentials, bool required)
    {
        var tokens = new Dictionary<Role, string>();
        foreach (Role role in Enum.GetValues<Role>())
        {
            SettingsSection section = credentials.Section(role.Name());
            if (section.Token() is { } token)
            {
                if (tokens.ContainsValue(token))
                {
                    section.Refuse("token", "another role has the same token");
                }

                tokens[role] = token;
            }
            else if (required)
            {
                section.Refuse("token", "an address that is not loopback needs a token for each role");
            }
        }

        return tokens.ToImmutableDictionary();
    }
}
