using System.Net;
using System.Text.Json;

namespace Osc.Failover;

/// <summary>One node: a real <c>osc serve</c> with its own folder, ports and line to the database.</summary>
internal sealed class Machine : IDisposable
{
    private const int Stop = 19;
    private const int Continue = 18;

    private readonly Dictionary<string, int> _links;
    private readonly string[] _arguments;
    private OscProcess? _process;

    /// <param name="ports">Free ports, enough for HTTP and every link.</param>
    public Machine(string folder, string track, string database, int databasePort, IEnumerable<string> links, Queue<int> ports)
    {
        Line = new Relay(databasePort);
        _links = links.ToDictionary(name => name, _ => ports.Dequeue());
        Http = new HttpClient(new SocketsHttpHandler { UseProxy = false })
        {
            BaseAddress = new Uri($"http://127.0.0.1:{ports.Dequeue()}"),
        };

        // Snapshots come often, so that failures land in them.
        File.WriteAllText(folder + ".json", JsonSerializer.Serialize(new
        {
            service = new { raceHoldMs = 10 },
            http = new { port = Http.BaseAddress.Port },
            links = _links.Select(link => new { name = link.Key, port = link.Value }),
            store = new { snapshotEvery = 1000 },
        }));
        _arguments = ["serve", "--track", track, "--data", folder, "--config", folder + ".json", "--journal",
            PostgresCluster.ConnectionString(database, Line.Port)];
    }

    public HttpClient Http { get; }

    public Relay Line { get; }

    public IPEndPoint Link(string name) => new(IPAddress.Loopback, _links[name]);

    public void Start(bool create = false)
    {
        _process?.Dispose();
        _process = new OscProcess([.. _arguments, .. create ? ["--create"] : Array.Empty<string>()]);
    }

    public void Kill() => _process!.Kill();

    public void Freeze() => _process!.Signal(Stop);

    public void Thaw() => _process!.Signal(Continue);

    public async Task<bool> CanSignAsync() => (await HealthAsync()).Status == HttpStatusCode.OK;

    /// <exception cref="InvalidOperationException">It has ended by itself, or is barred.</exception>
    public async Task<bool> IsFollowingAsync()
    {
        string health = (await HealthAsync()).Body;
        return _process!.Errors.IsCompleted || health.Contains("(barred)", StringComparison.Ordinal)
            ? throw new InvalidOperationException($"a node has given up: {(health.Length > 0 ? health : await _process.Errors)}")
            : health.Contains("(following)", StringComparison.Ordinal);
    }

    public void Dispose()
    {
        _process?.Dispose();
        Http.Dispose();
        Line.Dispose();
    }

    private async Task<(HttpStatusCode? Status, string Body)> HealthAsync()
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(2));
        try
        {
            using HttpResponseMessage response = await Http.GetAsync("/healthz", patience.Token);
            return (response.StatusCode, await response.Content.ReadAsStringAsync(patience.Token));
        }
        catch (Exception e) when (Balancer.IsLostConnection(e))
        {
            return (null, "");
        }
    }
}
