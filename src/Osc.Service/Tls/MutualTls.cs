using System.Net.Security;
using System.Security.Authentication;
using System.Security.Cryptography.X509Certificates;
using Osc.Files;

namespace Osc.Service;

/// <summary>
/// One TLS handshake with certificates on both sides (r51 to r57). A failure says why the peer was not trusted.
/// </summary>
internal sealed class MutualTls
{
    /// <summary>The standard names 1.2, so the machine's policy may allow nothing older.</summary>
#pragma warning disable CA5398
    public const SslProtocols Protocols = SslProtocols.Tls12 | SslProtocols.Tls13;
#pragma warning restore CA5398

    private readonly TlsIdentity _identity;
    private string? _distrust;

    private MutualTls(TlsIdentity identity) => _identity = identity;

    public static Task<Stream> AsServerAsync(Stream stream, TlsIdentity identity, CancellationToken cancel)
    {
        var tls = new MutualTls(identity);
        var options = new SslServerAuthenticationOptions
        {
            ServerCertificateContext = identity.Certificate,
            ClientCertificateRequired = true,
            EnabledSslProtocols = Protocols,
            AllowTlsResume = false,
            CertificateChainPolicy = tls.ChainPolicy(),
            RemoteCertificateValidationCallback = tls.Trusts,
        };
        return tls.ShakeHandsAsync(stream, secured => secured.AuthenticateAsServerAsync(options, cancel));
    }

    public static Task<Stream> AsClientAsync(Stream stream, TlsIdentity identity, string host, CancellationToken cancel)
    {
        var tls = new MutualTls(identity);
        var options = new SslClientAuthenticationOptions
        {
            TargetHost = identity.PeerName ?? host,
            ClientCertificateContext = identity.Certificate,
            EnabledSslProtocols = Protocols,
            AllowTlsResume = false,
            CertificateChainPolicy = tls.ChainPolicy(),
            RemoteCertificateValidationCallback = tls.Trusts,
        };
        return tls.ShakeHandsAsync(stream, secured => secured.AuthenticateAsClientAsync(options, cancel));
    }

    private async Task<Stream> ShakeHandsAsync(Stream stream, Func<SslStream, Task> authenticate)
    {
        var secured = new SslStream(stream, leaveInnerStreamOpen: false);
        try
        {
            await authenticate(secured);
            return secured;
        }
        catch
        {
            await secured.DisposeAsync();
            if (_distrust is not null)
            {
                throw new AuthenticationException(_distrust);
            }

            throw;
        }
    }

    private X509ChainPolicy ChainPolicy()
    {
        bool online = _identity.Revocation == Revocation.Certificate;
        var policy = new X509ChainPolicy
        {
            TrustMode = X509ChainTrustMode.CustomRootTrust,
            RevocationMode = online ? X509RevocationMode.Online : X509RevocationMode.NoCheck,
            RevocationFlag = X509RevocationFlag.ExcludeRoot,
            DisableCertificateDownloads = true,
        };
        policy.CustomTrustStore.AddRange(_identity.Authorities);
        return policy;
    }

    private bool Trusts(object sender, X509Certificate? certificate, X509Chain? chain, SslPolicyErrors errors)
    {
        _distrust = certificate is not X509Certificate2 peer || chain is null ? "it gave no certificate"
            : errors.HasFlag(SslPolicyErrors.RemoteCertificateChainErrors) ? $"its certificate is not trusted: {Faults(chain)}"
            : errors != SslPolicyErrors.None || !HasName(peer) ? "its certificate is for another name"
            : _identity.Revocation == Revocation.File ? FaultInRevocationFile(chain)
            : null;
        return _distrust is null;
    }

    private static string Faults(X509Chain chain) => string.Join(", ", chain.ChainStatus.Select(status => status.Status));

    private bool HasName(X509Certificate2 peer) => _identity.PeerName is null || peer.MatchesHostname(_identity.PeerName);

    private string? FaultInRevocationFile(X509Chain chain)
    {
        try
        {
            return RevocationList.Check(RevocationList.ReadAll(_identity.RevocationFile!), chain, DateTimeOffset.UtcNow);
        }
        catch (InputException e)
        {
            return e.Message;
        }
    }
}
