using System.Net;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using static Osc.Service.Tests.Traffic;

namespace Osc.Service.Tests;

[Requirement("DR-46")]
public sealed class AccessTests
{
    private const string Credentials = """
        "credentials":{"cad":{"token":"test-token-of-cad"},"manager":{"token":"test-token-of-manager"},
          "viewer":{"token":"test-token-of-viewer"},"operator":{"token":"test-token-of-operator"}}
        """;

    [Fact]
    public async Task Each_route_is_open_to_its_role_alone()
    {
        await using RunningService service = await RunningService.StartedAsync($$"""{"http":{ {{Credentials}} } }""");
        (string Route, string Roles)[] table =
        [
            ("POST /v1/cad", "cad"), ("POST /v1/manager", "manager"), ("GET /v1/feeds/cad", "cad"),
            ("GET /v1/feeds/manager", "manager"),
            ("GET /v1/feeds/maintenance", "viewer operator"), ("GET /", "viewer operator"), ("GET /metrics", "viewer operator"),
            ("POST /v1/track/reload", "operator"), ("POST /v1/links/bos/echo", "operator"),
            ("GET /healthz", "cad manager viewer operator nobody"), ("GET /openapi.json", "cad manager viewer operator nobody"),
        ];

        foreach ((string route, string roles) in table)
        {
            var admitted = new List<string>();
            foreach (string role in new[] { "cad", "manager", "viewer", "operator", "nobody" })
            {
                var request = new HttpRequestMessage(new HttpMethod(route.Split(' ')[0]), route.Split(' ')[1]);
                HttpStatusCode status =
                    (await service.SendAsync(request, $"Authorization: Bearer test-token-of-{role}")).StatusCode;
                admitted.AddRange(
                    status == (role == "nobody" ? HttpStatusCode.Unauthorized : HttpStatusCode.Forbidden) ? [] : [role]);
            }

            Assert.Equal((route, roles), (route, string.Join(' ', admitted)));
        }

        Assert.DoesNotContain(service.Log, line => line.Contains("test-token"));
    }

    [Fact]
    public async Task A_password_that_a_browser_remembers_can_read_but_never_post()
    {
        await using RunningService service = await RunningService.StartedAsync($$"""{"http":{ {{Credentials}} } }""");
        string basic = $"Authorization: Basic {Convert.ToBase64String(Encoding.UTF8.GetBytes("any:test-token-of-operator"))}";

        Assert.Equal("Basic", (await service.Http.GetAsync("/")).Headers.WwwAuthenticate.Single().Scheme);
        Assert.Equal(HttpStatusCode.OK, (await service.SendAsync(new HttpRequestMessage(HttpMethod.Get, "/"), basic)).StatusCode);
        Assert.Equal(HttpStatusCode.Unauthorized,
            (await service.SendAsync(new HttpRequestMessage(HttpMethod.Post, "/v1/track/reload"), basic)).StatusCode);
    }

    [Theory]
    [InlineData("Origin: https://pages.test", 403)]
    [InlineData("Origin: null", 403)]
    [InlineData("Sec-Fetch-Site: same-site", 403)]
    [InlineData("Host: pages.test", 403)]
    [InlineData("Host: OSC.test:8356", 200)]
    [InlineData("Host: localhost", 200)]
    [InlineData("Host: [::1]:8356", 200)]
    public async Task A_post_with_the_marks_of_a_web_page_is_refused(string header, int status)
    {
        await using RunningService service = await RunningService.StartedAsync("""{"http":{"allowedHosts":["osc.test"]}}""");

        HttpResponseMessage answer = await service.SendAsync("/v1/cad", Termination(1), "application/json", header);

        Assert.Equal(status, (int)answer.StatusCode);
        Assert.Equal(status == 200 ? 1 : 0, (await service.FeedAsync("maintenance", "event")).Length);
    }

    [Fact]
    public async Task With_a_certificate_http_is_served_over_tls_only()
    {
        var authority = new Authority();
        await using var service = new RunningService { Settings = """{"http":{"tls":{"certificate":"osc.pem","key":"osc.key"}}}""" };
        Tests.Authority.Save(service.Folder, "osc", authority.Issue("osc.test"));
        await service.StartAsync();
        var policy =
            new X509ChainPolicy { TrustMode = X509ChainTrustMode.CustomRootTrust, RevocationMode = X509RevocationMode.NoCheck };
        policy.CustomTrustStore.Add(authority.Root);
        using var client =
            new HttpClient(new SocketsHttpHandler { UseProxy = false, SslOptions = { CertificateChainPolicy = policy } });
        int port = service.Http.BaseAddress!.Port;

        Assert.Equal("""{"canSign":true}""", await client.GetStringAsync($"https://127.0.0.1:{port}/healthz"));
        await Assert.ThrowsAsync<HttpRequestException>(() => client.GetStringAsync($"http://127.0.0.1:{port}/healthz"));
    }

    [SkippableFact]
    public async Task In_a_real_browser_the_console_shows_events_as_text_and_another_page_cannot_post()
    {
        await using RunningService service = await RunningService.StartedAsync();
        await service.PostAsync("""{"type":"train-termination","train":"<b>T1</b>"}""");
        await using Browser browser = await Browser.OpenAsync($"{service.Http.BaseAddress}?q=OSC-EVNT-04");
        Assert.Contains("<b>T1</b>", await browser.EvaluateAsync<string>("document.body.innerText"));
        Assert.Empty(browser.Problems);

        await using var site =
            await WebStub.StartAsync(context => context.Response.Body.WriteAsync("<p>Another site"u8.ToArray()).AsTask());
        await browser.GoToAsync(site.Urls.Single());
        await browser.EvaluateAsync<object>($$"""
            void ['no-cors', 'cors'].forEach(mode => fetch('{{service.Http.BaseAddress}}v1/cad',
              { method: 'POST', mode, headers: { 'Content-Type': 'application/json' }, body: '{{Termination(2)}}' }).catch(() => 0))
            """);

        await Wait.Until(() => service.Log.Count(line => line.Contains("made by web pages")) == 2);
        Assert.Single(await service.FeedAsync("maintenance", "event"));
    }
}
