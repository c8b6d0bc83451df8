using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace Osc.Service.Tests;

/// <summary>A certificate authority made for one test.</summary>
internal sealed class Authority
{
    private static readonly DateTimeOffset Now = DateTimeOffset.UtcNow;

    public Authority()
    {
        CertificateRequest request = Request($"Test authority {Guid.NewGuid():N}", ECDsa.Create(ECCurve.NamedCurves.nistP256));
        request.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForCertificateAuthority());
        request.CertificateExtensions.Add(
            new X509KeyUsageExtension(X509KeyUsageFlags.KeyCertSign | X509KeyUsageFlags.CrlSign, true));
        request.CertificateExtensions.Add(new X509SubjectKeyIdentifierExtension(request.PublicKey, false));
        Root = request.CreateSelfSigned(Now.AddDays(-10), Now.AddDays(10));
    }

    public X509Certificate2 Root { get; }

    /// <summary>A certificate for a name and for the loopback address.</summary>
    public X509Certificate2 Issue(string name, int daysLeft = 1, string? revocationUrl = null)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        CertificateRequest request = Request(name, key);
        var names = new SubjectAlternativeNameBuilder();
        names.AddDnsName(name);
        names.AddIpAddress(IPAddress.Loopback);
        request.CertificateExtensions.Add(names.Build());
        if (revocationUrl is not null)
        {
            request.CertificateExtensions.Add(
                CertificateRevocationListBuilder.BuildCrlDistributionPointExtension([revocationUrl]));
        }

        byte[] serial = [0x40, .. RandomNumberGenerator.GetBytes(8)];
        return request.Create(Root, Now.AddDays(-5), Now.AddDays(daysLeft), serial).CopyWithPrivateKey(key);
    }

    public byte[] RevocationList(int daysLeft, params X509Certificate2[] revoked)
    {
        var list = new CertificateRevocationListBuilder();
        foreach (X509Certificate2 certificate in revoked)
        {
            list.AddEntry(certificate, Now.AddDays(-3));
        }

        return list.Build(Root, 1, Now.AddDays(daysLeft), HashAlgorithmName.SHA256, thisUpdate: Now.AddDays(-3));
    }

    /// <summary>Writes NAME.pem and NAME.key.</summary>
    public static (string Certificate, string Key) Save(TempFolder folder, string name, X509Certificate2 certificate) => (
        folder.Write($"{name}.pem", certificate.ExportCertificatePem()),
        folder.Write($"{name}.key", certificate.GetECDsaPrivateKey()!.ExportPkcs8PrivateKeyPem()));

    private static CertificateRequest Request(string name, ECDsa key) => new($"CN={name}", key, HashAlgorithmName.SHA256);
}
