using System.Net.Security;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using Osc.Files;

namespace Osc.Service;

/// <summary>Where revocation lists come from (r55 to r57).</summary>
internal enum Revocation
{
    /// <summary>From the distribution points that the peer's certificates name.</summary>
    Certificate,

    File,

    None,
}

/// <summary>This end's certificate and, for mutual TLS, what it asks of the other's.</summary>
internal sealed record TlsIdentity(SslStreamCertificateContext Certificate)
{
    /// <summary>The only roots that are trusted: the machine's own are not.</summary>
    public X509Certificate2Collection Authorities { get; init; } = [];

    public Revocation Revocation { get; init; }

    /// <summary>Read at each handshake, so that a new list needs no restart.</summary>
    public string? RevocationFile { get; init; }

    /// <summary>A name that the peer's certificate must have. A client's default is the host that it dials.</summary>
    public string? PeerName { get; init; }

    /// <summary>Loads a PEM certificate, with any intermediates after it, and its PEM key.</summary>
    public static SslStreamCertificateContext LoadCertificate(string certificatePath, string keyPath)
    {
        X509Certificate2Collection chain = LoadAll(certificatePath);
        try
        {
            using var pem = X509Certificate2.CreateFromPem(ReadPem(certificatePath), ReadPem(keyPath));

            // Windows cannot use a key for TLS until it has been through PKCS #12.
            X509Certificate2 own = X509CertificateLoader.LoadPkcs12(pem.Export(X509ContentType.Pkcs12), null);
            return SslStreamCertificateContext.Create(own, [.. chain.Skip(1)], offline: true);
        }
        catch (Exception e) when (e is CryptographicException or ArgumentException)
        {
            throw new InputException($"{keyPath}: not the unencrypted PEM key of {certificatePath}", e);
        }
    }

    public static X509Certificate2Collection LoadAll(string path)
    {
        var certificates = new X509Certificate2Collection();
        try
        {
            certificates.ImportFromPem(ReadPem(path));
        }
        catch (CryptographicException e)
        {
            throw new InputException($"{path}: a certificate is damaged: {e.Message}", e);
        }

        return certificates.Count > 0 ? certificates : throw new InputException($"{path}: holds no PEM certificate");
    }

    private static string ReadPem(string path) => Encoding.UTF8.GetString(TextFile.ReadUtf8(path, 1 << 20));
}
