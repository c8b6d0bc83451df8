using System.Net;
using System.Net.Security;
using System.Text.RegularExpressions;
using Osc.Files;
using Osc.Settings;

namespace Osc.Service;

/// <summary>The kinds of value that several sections of the service's settings have.</summary>
internal static partial class Keys
{
    public static TimeSpan Milliseconds(this SettingsSection section, string key, TimeSpan usual, int min, int max) =>
        TimeSpan.FromMilliseconds(section.Whole(key, (int)usual.TotalMilliseconds, min, max));

    /// <summary>Reads <c>address</c> and <c>port</c>. Port 0 takes any that is free.</summary>
    public static IPEndPoint EndPoint(this SettingsSection section, IPEndPoint usual, int? givenPort)
    {
        IPAddress address = section.Value("address", usual.Address, item =>
            IPAddress.TryParse(item.Text(), out IPAddress? parsed)
                && (parsed.ToString() == item.Text() || item.Text().Contains(':'))
                ? parsed
                : throw item.Error("expected an IP address, such as 127.0.0.1 or ::1"));
        int port = section.Value("port", usual.Port, item => item.WholeNumber(0, 65_535) is var number and (0 or > 1024)
            ? (int)number
            : throw item.Error("expected a port from 1025 to 65535, or 0 for any that is free"));
        return new IPEndPoint(address, givenPort ?? port);
    }

    /// <summary>The <c>name</c> of an entry in a list, which no earlier entry may have.</summary>
    public static string UniqueName(this SettingsSection section, ISet<string> taken, string? usual = null)
    {
        string? name = section.Text("name") ?? usual;
        if (name is null || !Name().IsMatch(name))
        {
            section.Refuse("name", "expected a name of up to 32 lower-case letters, digits and hyphens");
        }
        else if (!taken.Add(name))
        {
            section.Refuse("name", $"\"{name}\" is the name of an earlier entry");
        }

        return name ?? "";
    }

    /// <summary>Reads <c>certificate</c> and <c>key</c>. <paramref name="wanted"/> is whether either was given.</summary>
    public static SslStreamCertificateContext? Certificate(this SettingsSection tls, out bool wanted)
    {
        string? certificate = tls.FilePath("certificate");
        string? key = tls.FilePath("key");
        wanted = certificate is not null || key is not null;
        if (certificate is not null && key is not null)
        {
            return tls.Load("certificate", () => TlsIdentity.LoadCertificate(certificate, key));
        }

        if (wanted)
        {
            tls.Refuse(key is null ? "key" : "certificate", "it is missing: TLS needs a certificate and its key");
        }

        return null;
    }

    /// <summary>Reads a file that a setting names, and notes a failure as an error of that setting.</summary>
    public static T? Load<T>(this SettingsSection section, string key, Func<T> load)
        where T : class
    {
        try
        {
            return load();
        }
        catch (InputException e)
        {
            section.Refuse(key, e.Message);
            return null;
        }
    }

    /// <summary>Reads <c>token</c> or <c>tokenFile</c>: a secret that can stand in an HTTP header.</summary>
    public static string? Token(this SettingsSection section)
    {
        string? token = section.Secret("token");
        if (token is { Length: > 0 } && (token.Length < 16 || token.AsSpan().ContainsAnyExceptInRange('!', '~')))
        {
            section.Refuse("token", "expected at least 16 printable ASCII characters, with no space");
        }

        return token;
    }

    public static EmpAddress BackOffice(JsonItem item) => EmpAddress.Parse(item.Text()) is { IsBackOffice: true } address
        ? address
        : throw item.Error("expected a back-office address, such as xrr.b:osc");

    public static bool IsLoopback(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
            || (IPAddress.TryParse(host, out IPAddress? ip) && IPAddress.IsLoopback(ip));

    [GeneratedRegex(@"\A[a-z0-9][a-z0-9-]{0,31}\z")]
    private static partial Regex Name();
}
