using System.Text.Json.Nodes;
using Osc.Gis;
using Osc.Settings;
using Osc.Store;

namespace Osc.Service.Tests;

[Requirement("DR-31")]
public sealed class SettingsTests : IDisposable
{
    private readonly TempFolder _folder = new();

    [Fact]
    public void By_default_it_is_one_class_d_server_with_acks_and_all_is_on_loopback()
    {
        ServiceSettings settings = Read("{}").Settings;

        LinkSettings link = Assert.Single(settings.Links);
        Assert.Equal((LinkRole.Server, true, "127.0.0.1:7356", "127.0.0.1:8356"),
            (link.Role, link.DataAck, $"{link.Listen}", $"{settings.Http.Listen}"));
    }

    [Fact]
    public void The_environment_replaces_the_file_and_a_flag_replaces_both()
    {
        const string File = """{"http":{"port":2000},"links":[{"name":"a","role":"client","addresses":["localhost:2001","[::1]:2002"]},{"port":2003}]}""";

        ServiceSettings settings =
            Read(File, bosPort: 3000, new() { ["OSC_HTTP_PORT"] = "4000", ["OSC_LINKS__1__PORT"] = "4001" }).Settings;

        Assert.Equal((4000, 3000), (settings.Http.Listen.Port, settings.Links[1].Listen.Port));
        Assert.Equal(
            ["localhost 2001", "::1 2002"], settings.Links[0].Addresses.Select(address => $"{address.Host} {address.Port}"));
    }

    [Theory]
    [InlineData("""{"service":{"raceHoldMs":100,"empAddress":"x"},"store":{"snapshotEvry":5},"checker":{"unansweredLimit":0}}""",
        "checker.unansweredLimit service.empAddress service.raceHoldMs store.snapshotEvry")]
    [InlineData("""{"http":{"address":"0.0.0.0","credentials":{"cad":{"token":"test-token-of-cad"}}}}""",
        "http.credentials.manager.token http.credentials.operator.token http.credentials.viewer.token http.tls")]
    [InlineData("""{"http":{"credentials":{"cad":{"token":"test-token-of-cad"},"manager":{"token":"test-token-of-cad"},"viewer":{"token":"test-token"}}}}""",
        "http.credentials.manager.token http.credentials.viewer.token")]
    [InlineData("""{"http":{"address":"1","port":80,"tls":{"key":"a.key"}}}""", "http.address http.port http.tls.certificate")]
    [InlineData("""{"links":[{"address":"::"},{"name":"b","role":"client","addresses":["localhost:2000","bos.test:2000"]}]}""", "links[0].tls links[1].tls")]
    [InlineData("""{"links":[{},{}]}""", "links[1].name links[1].port")]
    [InlineData("""{"links":[{"direction":"receive-only","allowedClients":["bos"],"addresses":[]}]}""",
        "links[0].addresses links[0].allowedClients[0] links[0].repliesOn")]
    [InlineData("""{"links":[{"role":"client","keepAliveIntervalMs":30000,"dataNakRetryLimit":11}]}""",
        "links[0].addresses links[0].dataNakRetryLimit links[0].keepAliveAckTimeoutMs")]
    [InlineData("""{"links":[{"tls":{"certificate":"no.pem","key":"no.key","revocation":"file"}}]}""",
        "links[0].tls.authorities links[0].tls.certificate links[0].tls.revocationFile")]
    [InlineData("""{"events":{"webhooks":[{"name":"a","url":"http://desk.test/test-token"}],"routes":[{"events":["OSC-EVNT-99"],"to":["webhook:b"]},{}]}}""",
        "events.routes[0].events[0] events.routes[0].to[0] events.routes[1].events events.webhooks[0].url")]
    public void Every_error_is_listed_and_none_quotes_a_secret(string json, string keys)
    {
        IReadOnlyList<string> errors = Assert.Throws<SettingsException>(() => Read(json)).Errors;

        Assert.Equal(keys.Split(' '), errors.Select(error => error.Split(": ")[1]).Order(StringComparer.Ordinal));
        Assert.DoesNotContain(errors, error => error.Contains("test-token"));
    }

    [Fact]
    public void The_example_for_deployment_is_sound()
    {
        var authority = new Authority();
        Authority.Save(_folder, "tls/osc", authority.Issue("osc.test"));
        _folder.Write("tls/authority.pem", authority.Root.ExportCertificatePem());
        _folder.Write("tls/authority.crl", authority.RevocationList(1));
        Array.ForEach(
            ["ric", "cad", "manager", "viewer", "operator"], name => _folder.Write($"secrets/{name}", $"test-token-of-{name}\n"));

        ServiceSettings settings = Read(File.ReadAllText(Repository.PathOf("deploy/settings.json"))).Settings;

        Assert.Equal((4, Revocation.File), (settings.Http.Tokens.Count, settings.Links[0].Tls!.Revocation));
    }

    [Fact]
    public void The_schema_has_the_keys_ranges_and_defaults_that_are_read()
    {
        JsonNode sections =
            JsonNode.Parse(File.ReadAllText(Repository.PathOf("docs/schemas/service-settings.schema.json")))!["$defs"]!;
        foreach (string section in new[] { "service", "http", "links", "store", "logging" })
        {
            foreach ((string key,
                JsonNode? schema) in (sections[section]!["items"] ?? sections[section])!["properties"]!.AsObject())
            {
                bool ofClient = $"{schema!["description"]}".StartsWith("Client", StringComparison.Ordinal);
                string Only(object? value) => section != "links" ? $$"""{"{{section}}":{"{{key}}":{{value}} } }"""
                    : $$"""{"links":[{ {{(ofClient ? """ "role":"client","addresses":["localhost:2000"], """ : "")}}"{{key}}":{{value}} }]}""";
                if (schema["default"] is { } usual)
                {
                    Assert.Equal(Print(Read(Only("null"))), Print(Read(Only(usual.ToJsonString()))));
                }

                if (schema["maximum"] is { } max)
                {
                    string error = Assert.Single(Assert.Throws<SettingsException>(() => Read(Only((long)max + 1))).Errors);
                    Assert.EndsWith($"range {schema["minimum"]} to {max}", error);
                }
            }
        }

        static string Print(ServicePlan plan) =>
            $"{plan.Settings} {plan.Settings.Links[0]} {plan.Store.SnapshotEvery} {plan.Store.SegmentBytes} {plan.Store.TakeoverAfter}";
    }

    public void Dispose() => _folder.Dispose();

    private ServicePlan Read(string json, int? bosPort = null, Dictionary<string, string>? environment = null) =>
        ServicePlan.Read(
        new ServeOptions(Repository.AcceptanceTrack, new StoreOptions("unused"), CheckedTrack.Load) { BosPort = bosPort },
        SettingsFile.Open(_folder.Write("settings.json", json), environment ?? []));
}
