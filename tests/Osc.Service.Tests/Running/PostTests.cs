using System.Net;
using System.Text.Json;
using System.Text.Json.Nodes;
using Json.Schema;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using static Osc.Service.Tests.Traffic;

namespace Osc.Service.Tests;

[Requirement("OSC-1")]
public sealed class PostTests
{
    private const string Json = "application/json";

    [Fact]
    public async Task Xml_is_taken_as_json_is()
    {
        await using RunningService service = await RunningService.StartedAsync();
        const string Xml = """<cad type="train-termination"><train>T1</train></cad>""";
        await service.PostAsync(Activation(1));

        HttpResponseMessage answer = await service.SendAsync("/v1/cad", Xml, "application/xml");

        Assert.Equal("""{"verdict":"accepted","events":[],"reasons":[]}""", await answer.Content.ReadAsStringAsync());
    }

    [Theory]
    [InlineData("/v1/cad", Json, "{", 400, "not valid JSON")]
    [InlineData("/v1/cad", Json, """{"type":"train-termination","tran":"T1"}""", 400, "tran")]
    [InlineData("/v1/manager", Json, """{"type":"train-termination","train":"T1"}""", 400, "train-termination")]
    [InlineData("/v1/cad", "text/xml", """<!DOCTYPE cad [<!ENTITY t "T1">]><cad type="train-termination" train="&t;"/>""", 400, "DTD")]
    [InlineData("/v1/cad", "text/plain", """{"type":"train-termination","train":"T1"}""", 415, "Content-Type")]
    [InlineData("/v1/cad", Json, null, 413, "too large")]
    [InlineData("/v1/dispatch", Json, "{}", 404, "no such route")]
    public async Task A_post_that_cannot_be_read_gets_its_cause_and_leaves_no_record(
        string route, string type, string? body, int status, string cause)
    {
        await using RunningService service = await RunningService.StartedAsync("""{"http":{"maxBodyBytes":1024}}""");

        HttpResponseMessage answer = await service.SendAsync(route, body ?? new string(' ', 1025), type);

        Assert.Equal(
            (status, "application/problem+json"), ((int)answer.StatusCode, answer.Content.Headers.ContentType!.MediaType));
        Assert.Contains(cause, $"{JsonNode.Parse(await answer.Content.ReadAsStringAsync())!["detail"]}");
        Assert.Empty(await service.FeedAsync("maintenance", "event"));
    }

    [Fact]
    public async Task A_retried_post_gets_its_first_answer_and_has_no_second_effect_even_after_a_restart()
    {
        await using RunningService service = await RunningService.StartedAsync();
        await service.PostAsync(Activation(1));
        string first =
            await (await service.SendAsync("/v1/cad", Termination(1), Json, "Idempotency-Key: 7")).Content.ReadAsStringAsync();
        await service.PostAsync(Activation(1));
        await service.RestartAsync();

        HttpResponseMessage retry = await service.SendAsync("/v1/cad", Termination(1), Json, "Idempotency-Key: 7");
        HttpResponseMessage reused = await service.SendAsync("/v1/cad", Termination(2), Json, "Idempotency-Key: 7");
        HttpResponseMessage ofManager = await service.SendAsync("/v1/manager", ManagerPtcea(1, 1, 2), Json, "Idempotency-Key: 7");

        Assert.Equal(first, await retry.Content.ReadAsStringAsync());
        Assert.True(retry.Headers.Contains("Idempotent-Replayed"));
        Assert.Equal((HttpStatusCode.UnprocessableEntity, HttpStatusCode.OK), (reused.StatusCode, ofManager.StatusCode));
        Assert.Equal("accepted", await service.PostAsync(Request(1, 1, 2)));
    }

    [Fact]
    public async Task With_no_key_a_post_that_repeats_the_last_input_has_no_second_effect()
    {
        await using RunningService service = await RunningService.StartedAsync();
        string[] posts = [Activation(1), Termination(1), Termination(1), Termination(2), Termination(2), Activation(2),
            Termination(2)];
        var verdicts = new List<string>();

        foreach (string post in posts)
        {
            verdicts.Add(await service.PostAsync(post));
        }

        Assert.Equal(["accepted", "accepted", "accepted", "rejected", "rejected", "accepted", "accepted"], verdicts);
        Assert.Single(await service.FeedAsync("maintenance", "event"));
    }

    [Fact]
    public async Task A_feed_resumes_from_its_cursor_across_a_restart_and_can_wait()
    {
        await using RunningService service = await RunningService.StartedAsync();
        await service.PostAsync(Termination(1));
        await service.PostAsync(Termination(2));
        JsonNode first = await service.GetAsync("/v1/feeds/manager?limit=1");
        await service.RestartAsync();

        JsonNode second = await service.GetAsync($"/v1/feeds/manager?after={first["next"]}");
        Task<JsonNode> waiting = service.GetAsync($"/v1/feeds/manager?after={second["next"]}&waitSeconds=60");
        await service.PostAsync(Activation(9));
        await service.PostAsync(Termination(3));

        JsonNode[] pages = [first, second, await waiting.InTime()];
        Assert.Equal(
            ["T1", "T2", "T3"], pages.Select(page => $"{Assert.Single(page["items"]!.AsArray())!["message"]!["cad"]!["train"]}"));
        Assert.True((bool)(await service.GetAsync("/v1/feeds/manager?after=999999&waitSeconds=60"))["missed"]!);
        foreach (string query in new[] { "after=-1", "after=x", "limit=0", "cursor=1", "after=1&after=2" })
        {
            Assert.Equal(HttpStatusCode.BadRequest, (await service.Http.GetAsync($"/v1/feeds/cad?{query}")).StatusCode);
        }
    }

    [Fact]
    public async Task The_open_api_document_has_every_route_and_fits_real_messages_and_answers()
    {
        await using RunningService service = await RunningService.StartedAsync();
        JsonNode document = await service.GetAsync("/openapi.json");
        await service.PostAsync(Activation(1));
        await service.PostAsync(Request(1, 1, 5));
        await (await service.ConnectAsync()).SendAsync(Authority(1, 1, 5));

        IEnumerable<string> routes = service.Services.GetRequiredService<EndpointDataSource>().Endpoints.Cast<RouteEndpoint>()
            .Select(e => e.RoutePattern.RawText!);
        Assert.Equal(routes.Order(), document["paths"]!.AsObject().Select(path => path.Key).Order());
        JsonNode[] lines = [.. Directory.GetFiles(Repository.PathOf("tests/acceptance"), "*.jsonl", SearchOption.AllDirectories)
            .SelectMany(File.ReadLines).Where(line => line.StartsWith('{')).Select(line => JsonNode.Parse(line)!)];
        ExpectFit(document, "CadMessage", lines.Select(line => line["cad"]));
        ExpectFit(document, "ManagerMessage", lines.Select(line => line["manager"]));
        ExpectFit(document, "Verdict",
            [JsonNode.Parse(await (await service.SendAsync("/v1/cad", Termination(2))).Content.ReadAsStringAsync())]);
        ExpectFit(document, "FeedPage", [await service.GetAsync("/v1/feeds/cad")]);
        ExpectFit(document, "Health", [await service.GetAsync("/healthz")]);
    }

    private static void ExpectFit(JsonNode document, string name, IEnumerable<JsonNode?> values)
    {
        string schemas = document["components"]!["schemas"]!.ToJsonString().Replace("#/components/schemas/", "#/$defs/")
            .Replace("\"xml\":", "\"default\":");
        JsonSchema schema = JsonSchema.FromText($$"""{"$schema":"https://json-schema.org/draft/2020-12/schema","$ref":"#/$defs/{{name}}","$defs":{{schemas}}}""");
        Assert.NotEmpty(values.OfType<JsonNode>());
        Assert.All(values.OfType<JsonNode>(),
            value => Assert.True(schema.Evaluate(JsonSerializer.SerializeToElement(value)).IsValid, $"{value}"));
        Assert.False(schema.Evaluate(JsonSerializer.SerializeToElement(new { type = "other" })).IsValid);
    }
}
