using System.Net.Security;
using System.Security.Authentication;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Microsoft.AspNetCore.Builder;

namespace Osc.Service.Tests;

[Requirement("OSC-2")]
public sealed class TlsTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly Authority _authority = new();

    [Theory]
    [MemberData(nameof(LinkRig.Roles), MemberType = typeof(LinkRig))]
    public async Task Data_passes_both_ways_between_two_trusted_certificates(string role)
    {
        await using LinkRig rig = Rig(role, Identity());
        rig.Send(1, 0xA1);
        Peer peer = await ShakeHandsAsync(rig, _authority.Issue("bos.test"));

        await peer.AckAsync(await peer.ExpectAsync(ClassDType.Data));
        await peer.SendAsync(ClassDType.Data, 0xB1);

        Assert.Equal([0xB1], await rig.AnswerAsync());
        await peer.ExpectAckAsync(2);
    }

    [Theory]
    [MemberData(nameof(LinkRig.Roles), MemberType = typeof(LinkRig))]
    public async Task A_certificate_of_another_authority_or_name_or_an_expired_one_is_refused(string role)
    {
        await using LinkRig rig = Rig(role, Identity());

        await ExpectRefusedAsync(rig, new Authority().Issue("bos.test"), "PartialChain");
        await ExpectRefusedAsync(rig, _authority.Issue("bos.test", daysLeft: -1), "NotTimeValid");
        await ExpectRefusedAsync(rig, _authority.Issue("other.test"), "for another name");
    }

    [Fact]
    public async Task A_client_with_no_certificate_or_no_tls_is_refused_and_does_not_keep_the_link_busy()
    {
        await using LinkRig rig = Rig("Server", Identity());
        await ExpectRefusedAsync(rig, null, "gave no certificate");
        Peer plain = await rig.ConnectAsync();
        await plain.SendAsync(ClassDType.Data, 0xB1);
        await Wait.Until(() => rig.TimesLogged("turned away") == 2);
        Peer silent = await rig.ConnectAsync();

        await (await ShakeHandsAsync(rig, _authority.Issue("bos.test"))).ExpectQuietAsync();

        rig.Pass(TimeSpan.FromSeconds(60));
        await silent.ExpectClosedAsync();
        Assert.Equal(0, rig.Untaken);
    }

    [Fact]
    public async Task A_client_gives_up_an_attempt_that_takes_too_long()
    {
        await using LinkRig rig = Rig("Client", Identity());
        await rig.OpenAsync();

        rig.Pass(TimeSpan.FromSeconds(60));

        await rig.LoggedAsync("the attempt timed out");
    }

    [Theory]
    [MemberData(nameof(LinkRig.Roles), MemberType = typeof(LinkRig))]
    public async Task The_revocation_file_is_read_at_each_handshake_and_must_be_current(string role)
    {
        X509Certificate2 bos = _authority.Issue("bos.test");
        string file = _folder.Write("crl", _authority.RevocationList(1, _authority.Issue("other.test")));
        await using LinkRig rig = Rig(role, Identity() with { Revocation = Revocation.File, RevocationFile = file });
        using (Peer peer = await ShakeHandsAsync(rig, bos))
        {
            await peer.ExpectQuietAsync();
        }

        _folder.Write("crl", PemEncoding.WriteString("X509 CRL", _authority.RevocationList(1, bos)));
        await ExpectRefusedAsync(rig, bos, "is revoked");
        _folder.Write("crl", _authority.RevocationList(daysLeft: -1));
        await ExpectRefusedAsync(rig, bos, "no current list");
        _folder.Write("crl", new Authority().RevocationList(1));
        await ExpectRefusedAsync(rig, bos, "no current list");
        _folder.Write("crl", _authority.RevocationList(1)[..40]);
        await ExpectRefusedAsync(rig, bos, "is damaged");
        File.Delete(file);
        await ExpectRefusedAsync(rig, bos, "no such file");
    }

    [Theory]
    [MemberData(nameof(LinkRig.Roles), MemberType = typeof(LinkRig))]
    public async Task The_revocation_list_that_a_certificate_names_is_fetched(string role)
    {
        byte[] list = [];
        await using WebApplication server = await WebStub.StartAsync(context => context.Response.Body.WriteAsync(list).AsTask());
        string url = $"{server.Urls.Single()}/{Guid.NewGuid():N}.crl";
        X509Certificate2 revoked = _authority.Issue("bos.test", revocationUrl: url);
        list = _authority.RevocationList(1, revoked);
        await using LinkRig rig = Rig(role, Identity() with { Revocation = Revocation.Certificate });

        await ExpectRefusedAsync(rig, revoked, "Revoked");
        await ExpectRefusedAsync(rig, _authority.Issue("bos.test"), "RevocationStatusUnknown");
        await (await ShakeHandsAsync(rig, _authority.Issue("bos.test", revocationUrl: url))).ExpectQuietAsync();
    }

    public void Dispose() => _folder.Dispose();

    private static LinkRig Rig(string role, TlsIdentity identity) => new(role, new LinkSettings { Tls = identity });

    private TlsIdentity Identity()
    {
        (string certificate, string key) = Authority.Save(_folder, "osc", _authority.Issue("osc.test"));
        return new TlsIdentity(TlsIdentity.LoadCertificate(certificate, key))
        {
            Authorities = [_authority.Root],
            Revocation = Revocation.None,
            PeerName = "bos.test",
        };
    }

    private async Task ExpectRefusedAsync(LinkRig rig, X509Certificate2? certificate, string cause)
    {
        int before = rig.TimesLogged(cause);
        try
        {
            await (await ShakeHandsAsync(rig, certificate)).ExpectClosedAsync();
        }
        catch (Exception e) when (e is AuthenticationException or IOException)
        {
            // Whether the peer learns of it in the handshake or after depends on the TLS version.
        }

        await Wait.Until(() => rig.TimesLogged(cause) > before);
        Assert.Null(rig.Link.State.Peer);
    }

    private async Task<Peer> ShakeHandsAsync(LinkRig rig, X509Certificate2? certificate)
    {
        var stream = new SslStream(await rig.OpenAsync());
        var policy =
            new X509ChainPolicy { TrustMode = X509ChainTrustMode.CustomRootTrust, RevocationMode = X509RevocationMode.NoCheck };
        policy.CustomTrustStore.Add(_authority.Root);
        SslStreamCertificateContext? own = certificate is null
            ? null
            : SslStreamCertificateContext.Create(certificate, [], offline: true);
        await (rig.Link.Settings.Role == LinkRole.Server
            ? stream.AuthenticateAsClientAsync(new SslClientAuthenticationOptions
            {
                TargetHost = "osc.test",
                ClientCertificateContext = own,
                CertificateChainPolicy = policy,
            })
            : stream.AuthenticateAsServerAsync(new SslServerAuthenticationOptions
            {
                ServerCertificateContext = own,
                ClientCertificateRequired = true,
                CertificateChainPolicy = policy,
            })).InTime();
        return new Peer(stream);
    }
}
