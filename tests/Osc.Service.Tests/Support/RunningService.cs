using System.Net;
using System.Text;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging.Testing;
using Osc.Gis;
using Osc.Settings;
using Osc.Store;

namespace Osc.Service.Tests;

/// <summary>
/// The whole service in this process, on free loopback ports, with a real store and a wall clock that the test sets.
/// </summary>
internal sealed class RunningService : IAsyncDisposable
{
    private readonly FakeLoggerProvider _log = new();
    private readonly List<Bos> _connections = [];
    private WebApplication? _host;
    private Task _run = Task.CompletedTask;

    public TempFolder Folder { get; } = new();

    public string Settings { get; set; } = "{}";

    public string Track { get; set; } = Repository.AcceptanceTrack;

    public string? Journal { get; set; }

    public FaultyDisk Disk { get; } = new();

    public SetClock Clock { get; } = new();

    /// <summary>Off, unless a test is about it. It may be far longer than the settings allow, so that no test races it.</summary>
    public TimeSpan RaceHold { get; set; }

    /// <summary>Any leap is believed, unless a test is about that.</summary>
    public TimeSpan ClockLeap { get; set; }

    public Func<ServicePlan, ServicePlan> Adjust { get; set; } = plan => plan;

    public HttpClient Http { get; private set; } = null!;

    public IServiceProvider Services => _host!.Services;

    public Node Node => Services.GetRequiredService<Node>();

    public string Data => Folder.PathOf("data");

    public IEnumerable<string> Log => _log.Collector.GetSnapshot().Select(line => line.Message);

    public static async Task<RunningService> StartedAsync(string settings = "{}")
    {
        var service = new RunningService { Settings = settings };
        await service.StartAsync();
        return service;
    }

    public async Task StartAsync(bool? create = null)
    {
        var store = new StoreOptions(Data) { Create = create ?? !Directory.Exists(Data), Disk = Disk, Journal = Journal };
        var options = new ServeOptions(Track, store, CheckedTrack.Load) { BosPort = 0, HttpPort = 0 };
        ServicePlan plan = ServicePlan.Read(
            options, SettingsFile.Open(Folder.Write("settings.json", Settings), new Dictionary<string, string>()));
        ServiceSettings settings = plan.Settings with { WarmUp = false, RaceHold = RaceHold, ClockLeap = ClockLeap };
        _host = OscService.Build(Adjust(plan with { Clock = Clock, Log = _log, Settings = settings }));
        var started = new TaskCompletionSource();
        _host.Lifetime.ApplicationStarted.Register(started.SetResult);
        _run = OscService.RunAsync(_host);
        await await Task.WhenAny(started.Task, _run).InTime();
        Http = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new Uri(_host.Urls.Single()) };
    }

    public async Task StopAsync()
    {
        _connections.ForEach(connection => connection.Dispose());
        if (_host is { } host)
        {
            _host = null;
            host.Lifetime.StopApplication();
            await using (host)
            {
                await _run.InTime();
            }
        }

        Http?.Dispose();
    }

    public async Task RestartAsync()
    {
        await StopAsync();
        await StartAsync();
    }

    public async Task<Bos> ConnectAsync(int link = 0)
    {
        _connections.Add(new Bos(new Peer(await Peer.DialAsync(Node.Duty!.EndPoints.ElementAt(link)))));
        return _connections[^1];
    }

    public Task<HttpResponseMessage> SendAsync(
        string route, string body, string type = "application/json", params string[] headers) =>
        SendAsync(
            new HttpRequestMessage(HttpMethod.Post, route) { Content = new StringContent(body, Encoding.UTF8, type) }, headers);

    /// <param name="headers">Each is a name, a colon and a value.</param>
    public Task<HttpResponseMessage> SendAsync(HttpRequestMessage request, params string[] headers)
    {
        foreach (string[] header in headers.Select(header => header.Split(": ", 2)))
        {
            request.Headers.TryAddWithoutValidation(header[0], header[1]);
        }

        return Http.SendAsync(request);
    }

    /// <summary>Posts a message that must get a verdict, and gives that.</summary>
    public async Task<string> PostAsync(string json, string route = "/v1/cad")
    {
        HttpResponseMessage response = await SendAsync(route, json);
        string body = await response.Content.ReadAsStringAsync();
        Assert.True(response.StatusCode == HttpStatusCode.OK, body);
        return JsonNode.Parse(body)!["verdict"]!.ToString();
    }

    public async Task<JsonNode> GetAsync(string route) => JsonNode.Parse(await Http.GetStringAsync(route))!;

    /// <summary>The messages of one type in a feed.</summary>
    public async Task<JsonNode[]> FeedAsync(string feed, string type) =>
        [.. (await GetAsync($"/v1/feeds/{feed}?limit=1000"))["items"]!.AsArray().Select(item => item!["message"]!)
            .Where(m => $"{m["type"]}" == type)];

    /// <summary>Makes train T and its number an enforcing one, with locomotive XRR and that number.</summary>
    public async Task EnforcingAsync(Bos bos, params int[] trains)
    {
        foreach (int train in trains)
        {
            Assert.Equal("accepted", await PostAsync(Traffic.Activation(train)));
            await bos.SendAsync(Traffic.Emp($$"""{"type":"02003","loco":"XRR {{train}}","train":"T{{train}}"}"""));
            await bos.SendAsync(Traffic.Emp($$"""{"type":"02011","loco":"XRR {{train}}","train":"T{{train}}","passed":true,"software":"QMB-VRTL-1"}"""));
            await bos.SendAsync(Traffic.Active(train));
        }
    }

    public async ValueTask DisposeAsync()
    {
        Disk.Resume();
        await StopAsync();
        Folder.Dispose();
    }
}

internal sealed class SetClock : TimeProvider
{
    private long _ticks = Traffic.Start.UtcTicks;

    public void Set(DateTimeOffset now) => Volatile.Write(ref _ticks, now.UtcTicks);

    public override DateTimeOffset GetUtcNow() => new(Volatile.Read(ref _ticks), TimeSpan.Zero);
}
