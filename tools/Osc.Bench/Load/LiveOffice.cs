using System.Globalization;
using System.Net;
using System.Net.Http.Headers;
using System.Net.Sockets;
using System.Text.Json;

namespace Osc.Bench;

/// <summary>
/// A real <c>osc serve</c> with its default checks, 16 links to it, and the railroad's trains shared among them.
/// </summary>
internal sealed class LiveOffice : IDisposable
{
    public const int LinkCount = 16;
    public const string OwnData = "data";

    private readonly Scratch _scratch = new();
    private readonly int[] _ports = FreePorts(LinkCount + 1);
    private readonly HttpClient _http = new(new SocketsHttpHandler { UseProxy = false });
    private readonly int[] _turns = new int[LinkCount];
    private readonly string _track;
    private readonly string[] _journal;
    private readonly (string Program, string Name) _command;
    private BlockingLink[] _links = [];
    private Process? _service;
    private uint _number;

    /// <param name="journal">A connection string, to keep the journal in PostgreSQL.</param>
    public LiveOffice(int trains, string? journal = null, bool onSlowDisk = false)
    {
        _command = onSlowDisk ? ("Osc.Bench.dll", SlowDiskServer.Name) : ("osc.dll", "serve");
        _journal = journal is null ? [] : ["--journal", journal];
        Railroad = new Railroad(trains);
        _track = _scratch.Write(Railroad.Track);
        _http.BaseAddress = new Uri($"http://127.0.0.1:{_ports[LinkCount]}");
        var links = _ports[..LinkCount].Select((port, i) => new { name = $"bos{i}", port });
        File.WriteAllText(_scratch.PathOf("settings.json"), JsonSerializer.Serialize(new { format = "osc-settings/1", links }));
        Start(OwnData, "--create");
        ForEachTrain((_, train) => Array.ForEach(Railroad.Requests(train), Post));
        ForEachTrain((link, train) => Send(link, train, Railroad.Start(train)));
        ForEachTrain((link, train) => Send(link, train, [Railroad.FirstRollup(train)]));
        ForEachTrain((link, train) => Send(link, train, Railroad.Stagger(train)));
    }

    public Railroad Railroad { get; }

    public double MegabytesInUse => Process.GetProcessById(_service!.Id).WorkingSet64 / 1e6;

    public double MostMegabytes => Process.GetProcessById(_service!.Id).PeakWorkingSet64 / 1e6;

    /// <summary>What the service has used so far, on all its threads.</summary>
    public TimeSpan ProcessorTime => Process.GetProcessById(_service!.Id).TotalProcessorTime;

    public BlockingLink this[int link] => _links[link];

    /// <summary>The next message of the next of this link's trains.</summary>
    public (BosMessage Message, byte[] Bytes) Next(int link)
    {
        int train = link + (LinkCount * _turns[link]++);
        _turns[link] = train + LinkCount < Railroad.Trains ? _turns[link] : 0;
        BosMessage message = Railroad.Next(train);
        return (message, Encode(train, message));
    }

    /// <summary>Sends so many messages on all links, as fast as the service takes them.</summary>
    public void Run(int messages) => Figures.OnThreads(LinkCount, link =>
    {
        for (int i = link; i < messages; i += LinkCount)
        {
            _links[link].Exchange(Next(link).Bytes);
        }
    });

    /// <summary>Kills the service, starts it again, and gives the seconds from then until it can sign.</summary>
    /// <param name="data">The data folder to start on: its own, or one that <see cref="KillAndCopy"/> has named.</param>
    public double Restart(string data = OwnData)
    {
        Stop();
        return Start(data);
    }

    public void Reconnect(int link)
    {
        _links[link].Dispose();
        _links[link] = BlockingLink.To(_ports[link]);
    }

    /// <summary>Puts a new version of one subdivision in force.</summary>
    public void ReloadTrack()
    {
        SubdivisionData first = Railroad.Track.Subdivisions[0];
        _scratch.Write(TrackDatabase.Of([first with { Version = first.Version + 1 }]));
        _http.Send(new HttpRequestMessage(HttpMethod.Post, "/v1/track/reload")).EnsureSuccessStatusCode().Dispose();
    }

    public void KillAndCopy(string name)
    {
        Stop();
        _scratch.Copy(OwnData, name);
    }

    /// <summary>The messages decided since the service started. None of them may have been rejected.</summary>
    public long Decided()
    {
        string[] lines = Metric("osc_decisions_total");
        Figures.Require(lines.Length > 0 && Count(lines.Where(line => line.Contains("rejected"))) == 0,
            "the checker rejected a good message");
        return Count(lines);
    }

    /// <summary>The journal's flushes since the service started.</summary>
    public long Flushes() => Count(Metric("osc_flush_duration_seconds_count"));

    /// <summary>How many of the journal's flushes since the service started took longer than that.</summary>
    public long FlushesOver(string seconds) =>
        Flushes() - Count(Metric("osc_flush_duration_seconds_bucket").Where(line => line.Contains($"le=\"{seconds}\"")));

    public void Dispose()
    {
        Stop();
        _http.Dispose();
        _scratch.Dispose();
    }

    private static long Count(IEnumerable<string> lines) =>
        lines.Sum(line => long.Parse(line.Split("} ")[1].Split(' ')[0], CultureInfo.InvariantCulture));

    private static int[] FreePorts(int count)
    {
        TcpListener[] listeners = [.. Enumerable.Range(0, count).Select(_ => new TcpListener(IPAddress.Loopback, 0))];
        Array.ForEach(listeners, listener => listener.Start());
        int[] ports = [.. listeners.Select(listener => ((IPEndPoint)listener.LocalEndpoint).Port)];
        Array.ForEach(listeners, listener => listener.Dispose());
        return ports;
    }

    private string[] Metric(string name) => [.. _http.GetStringAsync("/metrics").GetAwaiter().GetResult().Split('\n')
        .Where(line => line.StartsWith(name, StringComparison.Ordinal))];

    private double Start(string data, params string[] more)
    {
        double seconds = Figures.Seconds(() =>
        {
            _service = Scratch.Start(_command.Program,
                [_command.Name, "--track", _track, "--data", _scratch.PathOf(data), "--config", _scratch.PathOf("settings.json"),
                    "--http-port", $"{_ports[LinkCount]}", .. _journal, .. more]);
            _ = _service.StandardOutput.BaseStream.CopyToAsync(Stream.Null);
            var waited = Stopwatch.StartNew();
            while (!CanSign())
            {
                Figures.Require(!_service.HasExited && waited.Elapsed < TimeSpan.FromMinutes(5), "the service did not start");
                Thread.Sleep(50);
            }
        });
        _links = [.. _ports[..LinkCount].Select(BlockingLink.To)];
        return seconds;
    }

    private void Stop()
    {
        _service?.Kill();
        _service?.WaitForExit();
        _service?.Dispose();
        _service = null;
        Array.ForEach(_links, link => link.Dispose());
    }

    private bool CanSign()
    {
        try
        {
            using HttpResponseMessage answer = _http.Send(new HttpRequestMessage(HttpMethod.Get, "/healthz"));
            return answer.IsSuccessStatusCode;
        }
        catch (HttpRequestException)
        {
            return false;
        }
    }

    private void ForEachTrain(Action<int, int> work) => Figures.OnThreads(LinkCount, link =>
    {
        for (int train = link; train < Railroad.Trains; train += LinkCount)
        {
            work(link, train);
        }
    });

    private void Post(CadMessage message)
    {
        using var content = new ByteArrayContent(OfficeJson.ToUtf8(message));
        content.Headers.ContentType = new MediaTypeHeaderValue("application/json");
        _http.Send(new HttpRequestMessage(HttpMethod.Post, "/v1/cad") { Content = content }).EnsureSuccessStatusCode().Dispose();
    }

    private void Send(int link, int train, IEnumerable<BosMessage> messages)
    {
        foreach (BosMessage message in messages)
        {
            _links[link].Exchange(Encode(train, message));
        }
    }

    private byte[] Encode(int train, BosMessage message) =>
        Railroad.Encode(train, message, Interlocked.Increment(ref _number), DateTimeOffset.UtcNow);
}
