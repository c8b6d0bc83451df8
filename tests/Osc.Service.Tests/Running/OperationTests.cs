using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.Json.Nodes;
using Osc.Crash;
using Osc.Files;
using static Osc.Service.Tests.Traffic;

namespace Osc.Service.Tests;

public sealed class OperationTests
{
    [Fact]
    public async Task Track_data_is_reloaded_unless_it_is_faulty_or_would_move_a_live_authority()
    {
        await using var service = new RunningService();
        string track = Script.Track(101);
        service.Track = Path.GetDirectoryName(service.Folder.Write("track/a.json", track))!;
        await service.StartAsync();
        Bos bos = await service.ConnectAsync();
        await service.EnforcingAsync(bos, 1);
        await service.PostAsync(Request(1, 1, 5));
        await bos.SendAsync(Authority(1, 1, 5));

        service.Folder.Write("track/a.json", track.Replace("\"mp\":\"100\"", "\"mp\":\"99\""));
        await ExpectReloadAsync(service, HttpStatusCode.Conflict, "T1");
        service.Folder.Write("track/a.json", track[..^1]);
        await ExpectReloadAsync(service, HttpStatusCode.Conflict, "a.json");
        service.Folder.Write("track/a.json", track);
        service.Folder.Write("track/b.json", Script.Track(7));
        string onNewTrack = Request(2, 1, 5).Replace("101", "7");
        Assert.Equal("accepted", await service.PostAsync(Activation(2).Replace("[101]", "[101,7]")));
        Assert.Equal("rejected", await service.PostAsync(onNewTrack));
        await ExpectReloadAsync(service, HttpStatusCode.OK, "true");

        Assert.Equal("accepted", await service.PostAsync(onNewTrack));
        await bos.SendAsync(Confirmation(1));
        Assert.Single(await service.FeedAsync("maintenance", "event"));
    }

    [Fact]
    public async Task An_operator_can_test_a_link_with_an_echo()
    {
        await using RunningService service = await RunningService.StartedAsync();
        Assert.Equal(HttpStatusCode.GatewayTimeout, (await service.Http.PostAsync("/v1/links/bos/echo", null)).StatusCode);
        Assert.Equal(HttpStatusCode.NotFound, (await service.Http.PostAsync("/v1/links/other/echo", null)).StatusCode);
        Bos bos = await service.ConnectAsync();
        await bos.SettleAsync();

        Task<HttpResponseMessage> echo = service.Http.PostAsync("/v1/links/bos/echo", null);
        await bos.Peer.SendAsync(ClassDType.EchoResponse, (await bos.AnswerAsync()).Body.ToArray());

        Assert.Equal(HttpStatusCode.OK, (await echo).StatusCode);
    }

    [Fact]
    [Requirement("DR-42")]
    public async Task A_missing_store_or_a_port_in_use_stops_the_start_and_leaves_nothing_behind()
    {
        await using var service = new RunningService();
        using TcpListener taken = LinkRig.Listen();
        var inUse = (IPEndPoint)taken.LocalEndpoint;

        await ExpectRefusedAsync("--create", create: false);
        service.Adjust = plan => plan with { Settings = plan.Settings with { Links = [new() { Listen = inUse }] } };
        await ExpectRefusedAsync($"link bos cannot listen on {inUse}", create: true);
        service.Adjust = plan => plan with { Settings = plan.Settings with { Http = new() { Listen = inUse } } };
        await ExpectRefusedAsync($"HTTP cannot listen on {inUse}", create: true);

        async Task ExpectRefusedAsync(string cause, bool create)
        {
            InputException error = await Assert.ThrowsAsync<InputException>(async () =>
            {
                try
                {
                    await service.StartAsync(create);
                }
                finally
                {
                    await service.StopAsync();
                }
            });
            Assert.Contains(cause, error.Message);
            Assert.False(Directory.Exists(service.Data));
        }
    }

    [SkippableFact]
    [Requirement("DR-41")]
    public async Task The_real_process_logs_json_counts_feeds_the_watchdog_reloads_on_sighup_and_stops_cleanly_on_sigterm()
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "It uses Linux signals and sockets.");
        using var folder = new TempFolder();
        using var deadline = new CancellationTokenSource(Wait.Deadline * 2);
        using var systemd = new Socket(AddressFamily.Unix, SocketType.Dgram, ProtocolType.Unspecified);
        systemd.Bind(new UnixDomainSocketEndPoint(folder.PathOf("notify")));
        string[] serve = ["serve", "--track", Repository.AcceptanceTrack, "--data", folder.PathOf("data"), "--bos-port", "0",
            "--http-port", "0"];
        using var process = new OscProcess([.. serve, "--create"], new Dictionary<string, string>
        {
            ["NOTIFY_SOCKET"] = folder.PathOf("notify"),
            ["WATCHDOG_USEC"] = "1500000",
        });
        await NotifiedAsync("READY=1");
        await NotifiedAsync("WATCHDOG=1\nSTATUS=signing");
        using var http =
            new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = await process.HttpAsync(deadline.Token) };
        using var content = new StringContent(Termination(1), Encoding.UTF8, "application/json");
        (await http.PostAsync("/v1/cad", content)).EnsureSuccessStatusCode();
        await process.LoggedAsync(30, deadline.Token);

        string metrics = await http.GetStringAsync("/metrics");
        Assert.Matches(@"osc_decisions_total\{.*verdict=""rejected""\} 1\b", metrics);
        Assert.Matches(@"osc_can_sign(\{.*\})? 1\b", metrics);
        Assert.Matches(@"osc_decision_duration_seconds_count(\{.*\})? 1\b", metrics);
        using (var second = new OscProcess(serve, new Dictionary<string, string> { ["OSC_SERVICE_WARM_UP"] = "false" }))
        {
            Assert.Equal(2, await second.ExitAsync(deadline.Token));
            Assert.Matches(@"\Aosc: .*another process.*\n\z", await second.Errors);
        }

        process.Signal(OscProcess.HangUp);
        await process.LoggedAsync(20, deadline.Token);
        process.Signal(OscProcess.Terminate);
        await NotifiedAsync("STOPPING=1");
        Assert.Equal((0, ""), (await process.ExitAsync(deadline.Token), await process.Errors));
        Assert.Equal([1, 2, 100, 30, 20, 5], process.Lines.Select(line => (int)JsonNode.Parse(line)!["EventId"]!));

        async Task NotifiedAsync(string state)
        {
            byte[] bytes = new byte[256];
            for (string got = ""; got != state;)
            {
                got = Encoding.UTF8.GetString(bytes, 0, await systemd.ReceiveAsync(bytes, deadline.Token));
            }
        }
    }

    private static async Task ExpectReloadAsync(RunningService service, HttpStatusCode status, string text)
    {
        HttpResponseMessage answer = await service.Http.PostAsync("/v1/track/reload", null);
        Assert.Contains(text, await answer.Content.ReadAsStringAsync());
        Assert.Equal(status, answer.StatusCode);
    }
}
