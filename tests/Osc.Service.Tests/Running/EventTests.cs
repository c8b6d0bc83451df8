using System.Collections.Concurrent;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Builder;
using static Osc.Service.Tests.Traffic;

namespace Osc.Service.Tests;

[Requirement("OSC-19")]
public sealed class EventTests
{
    [Fact]
    [Requirement("OSC-14")]
    [Requirement("OSC-100")]
    public async Task Each_type_of_event_goes_where_its_route_says_with_or_without_its_message()
    {
        await using RunningService service = await RunningService.StartedAsync("""
            {"events":{"default":{"to":["manager","log"]},"routes":[{"events":["OSC-EVNT-04"],"to":["cad","bos"],"keepMessage":false}]}}
            """);
        Bos bos = await service.ConnectAsync();
        byte[] unknown = Active(1);

        await bos.SendAsync(unknown);
        await service.PostAsync(Termination(2));

        JsonNode forManager = Assert.Single(await service.FeedAsync("manager", "event"));
        JsonNode forCad = Assert.Single(await service.FeedAsync("cad", "event"));
        Assert.Equal(
            ("OSC-EVNT-03", Convert.ToHexString(unknown)), ($"{forManager["report"]!["event"]}", $"{forManager["emp"]}"));
        Assert.Equal(("OSC-EVNT-04", null), ($"{forCad["report"]!["event"]}", forCad["cad"]));
        Assert.True(JsonNode.DeepEquals(forCad, await bos.NoticeAsync(BosNotices.EventType)));
        Assert.Empty(await service.FeedAsync("maintenance", "event"));
        await service.StopAsync();
        Assert.StartsWith("OSC-EVNT-03", Assert.Single(service.Log, line => line.Contains("OSC-EVNT")));
    }

    [Fact]
    public async Task An_event_for_the_bos_never_outgrows_its_link()
    {
        await using RunningService service = await RunningService.StartedAsync(
            """{"links":[{"maxMessageBytes":4096}],"events":{"default":{"to":["bos"]}}}""");
        Bos bos = await service.ConnectAsync();

        await bos.SendAsync(new byte[4096]);

        DecodedMessage report = await bos.NextAsync(BosNotices.EventType);
        Assert.InRange(report.Emp.Bytes.Length, 1, 4096);
        Assert.Equal("malformed", $"{JsonNode.Parse(report.Emp.Body.Span)!["report"]!["reasons"]![0]!["code"]}");
    }

    [Fact]
    public async Task A_webhook_gets_each_event_in_order_through_failures_and_a_restart()
    {
        var tries = new ConcurrentQueue<string>();
        int status = 500;
        await using WebApplication desk = await WebStub.StartAsync(async context =>
        {
            JsonNode body = (await JsonNode.ParseAsync(context.Request.Body))!;
            (context.Response.StatusCode, context.Response.Headers.Location) = (Volatile.Read(ref status), "/elsewhere");
            tries.Enqueue(
                $"{context.Response.StatusCode} {context.Request.Path} {body["report"]!["train"]} {context.Request.Headers.Authorization}");
        });
        await using RunningService service = await RunningService.StartedAsync(Settings(desk, """ "token":"test-token-of-desk" """));
        await service.PostAsync(Termination(1));
        await service.PostAsync(Termination(2));
        await Wait.Until(() => tries.Count >= 2);
        Volatile.Write(ref status, 307);
        await service.RestartAsync();
        await Wait.Until(() => tries.Any(answer => answer.StartsWith("307", StringComparison.Ordinal)));

        Volatile.Write(ref status, 204);

        await Wait.Until(() => service.Node.Duty!.Destinations.Webhooks[0].Undelivered == 0);
        Assert.Equal(
            ["500 /hook T1", "307 /hook T1", "204 /hook T1", "204 /hook T2"],
            tries.Distinct().Select(answer => answer.Replace(" Bearer test-token-of-desk", "")));
        await service.RestartAsync();
        Assert.Equal(0, service.Node.Duty!.Destinations.Webhooks[0].Undelivered);
        Assert.DoesNotContain(service.Log, line => line.Contains("/hook"));
    }

    [Fact]
    public async Task A_subscriber_that_never_answers_delays_no_decision_and_what_it_misses_is_logged()
    {
        await using WebApplication desk =
            await WebStub.StartAsync(context => Task.Delay(Timeout.Infinite, context.RequestAborted));
        await using RunningService service = await RunningService.StartedAsync(Settings(desk, """ "maxUndelivered":2,"timeoutMs":60000 """));

        foreach (int train in Enumerable.Range(1, 5))
        {
            await service.PostAsync(Termination(train));
        }

        Assert.Equal(5, (await service.FeedAsync("maintenance", "event")).Length);
        Assert.Equal(3, service.Log.Count(line => line.Contains("was not forwarded to webhook:desk")));
    }

    [Fact]
    [Requirement("OSC-83")]
    public async Task Damage_that_the_store_finds_reaches_maintenance()
    {
        await using RunningService service = await RunningService.StartedAsync();
        await service.PostAsync(Activation(1));
        await service.StopAsync();
        foreach (string snapshot in Directory.GetFiles(Path.Combine(service.Data, "snapshots")))
        {
            await File.WriteAllTextAsync(snapshot, "damaged");
        }

        await service.StartAsync();

        JsonNode alert = (await service.GetAsync("/v1/feeds/maintenance?waitSeconds=60"))["items"]![0]!["message"]!["report"]!;
        Assert.Equal(("OSC-EVNT-25", "snapshot-damaged"), ($"{alert["event"]}", $"{alert["reasons"]![0]!["field"]}"));
        Assert.Equal("accepted", await service.PostAsync(Request(1, 1, 2)));
    }

    private static string Settings(WebApplication desk, string more) => $$"""
        {"events":{"default":{"to":["webhook:desk","maintenance"]},"webhooks":[{"name":"desk","url":"{{desk.Urls.Single()}}/hook",{{more}} }] } }
        """;
}
