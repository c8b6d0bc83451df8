using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Osc.Crash;

internal sealed record TrialReport(int Kills, int KillsInStartUp, int Acknowledged, int Signed, IReadOnlyList<string> Faults)
{
    public override string ToString() =>
        $"{Kills} kills under load and {KillsInStartUp} during start-up; "
        + $"{Acknowledged} inputs acknowledged, {Signed} approvals sent; {Faults.Count} faults";
}

/// <summary>Starts the service on one store again and again, and kills it each time at another moment.</summary>
[Requirement("DR-40")]
internal sealed class Trial
{
    private const int Lines = 8;

    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private readonly string _folder;
    private readonly Random _random;
    private readonly Witness _witness = new();
    private readonly Office[] _offices;
    private TimeSpan _startUp;

    public Trial(string folder, int seed)
    {
        (_folder, _random) = (folder, new Random(seed));
        _offices = [.. Enumerable.Range(1, Lines)
            .Select(line => new Office($"line-{line}", new Script(line, new Random(_random.Next())), _witness))];
        Directory.CreateDirectory(PathOf("track"));
        for (int line = 1; line <= Lines; line++)
        {
            File.WriteAllText(PathOf($"track/{line}.json"), Script.Track(line));
        }

        // Snapshots and new segments come often, so that kills land in them.
        File.WriteAllText(PathOf("settings.json"), JsonSerializer.Serialize(new
        {
            service = new { warmUp = false, raceHoldMs = 10 },
            http = new { port = 0 },
            links = _offices.Select(office => new { name = office.Name, port = 0 }),
            store = new { snapshotEvery = 200, segmentBytes = 128 << 10 },
        }));
    }

    /// <summary>Told the running totals.</summary>
    public Action<TrialReport>? AfterKill { get; init; }

    public string Data => PathOf("data");

    /// <param name="enough">Ends the kills early. The store is still audited.</param>
    public async Task<TrialReport> RunAsync(int kills, CancellationToken enough = default)
    {
        (int done, int inStartUp) = (0, 0);
        TrialReport Report() => new(done, inStartUp, _witness.Acknowledgements, _witness.Signatures, [.. _witness.Faults]);
        try
        {
            while (done < kills && !enough.IsCancellationRequested && _witness.Faults.IsEmpty)
            {
                await RoundAsync(create: done == 0, kill: true);
                done++;
                AfterKill?.Invoke(Report());
                if (_random.Next(10) == 0)
                {
                    using OscProcess recovering = Serve(create: false);
                    await Task.Delay(_startUp * (0.5 + (_random.NextDouble() / 2)), CancellationToken.None);
                    inStartUp++;
                }
            }

            await RoundAsync(create: done == 0, kill: false);
            await AuditAsync();
        }
        catch (Exception e) when (e is InvalidOperationException or OperationCanceledException || IsLostConnection(e))
        {
            _witness.Faults.Enqueue(
                $"after {done} kills: {(e is OperationCanceledException ? "an answer never came" : e.Message)}");
        }

        return Report();
    }

    private static bool IsLostConnection(Exception e) => e is IOException or SocketException or HttpRequestException;

    private string PathOf(string name) => Path.Combine(_folder, name);

    private OscProcess Serve(bool create) =>
        new(["serve", "--track", PathOf("track"), "--data", Data, "--config", PathOf("settings.json"),
            .. create ? ["--create"] : Array.Empty<string>()]);

    private async Task RoundAsync(bool create, bool kill)
    {
        using var deadline = new CancellationTokenSource(Patience);
        long started = Stopwatch.GetTimestamp();
        using OscProcess service = Serve(create);
        using var http =
            new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = await service.HttpAsync(deadline.Token) };
        IPEndPoint[] links = await Task.WhenAll(_offices.Select(office => service.LinkAsync(office.Name, deadline.Token)));
        while (await http.GetAsync("/healthz", deadline.Token) is { IsSuccessStatusCode: false })
        {
            await Task.Delay(5, deadline.Token);
        }

        _startUp = Stopwatch.GetElapsedTime(started);
        int goal = _witness.Acknowledgements + _random.Next(Lines, 600);
        bool Reached() => _witness.Acknowledgements >= goal;
        Task[] load = [.. _offices.Zip(
            links, (office, link) => Task.Run(() => office.RunAsync(http, link, () => !kill && Reached(), deadline.Token)))];
        if (!kill)
        {
            await Task.WhenAll(load);
            service.Signal(OscProcess.Terminate);
            await ExpectSuccessAsync(service, "serve", deadline.Token);
            return;
        }

        while (!Reached())
        {
            // No office may stop before the kill.
            await await Task.WhenAny([.. load, Task.Delay(_random.Next(1, 4), deadline.Token)]);
        }

        service.Kill();
        foreach (Task office in load)
        {
            try
            {
                await office;
            }
            catch (Exception e) when (IsLostConnection(e))
            {
                // It goes on from the same message in the next round.
            }
        }
    }

    /// <summary>Asks the tool, as an auditor would, what the store holds.</summary>
    private async Task AuditAsync()
    {
        await RunAsync("log", "verify", "--data", Data);
        byte[] export = Encoding.UTF8.GetBytes(string.Join('\n', await RunAsync("log", "export", "--data", Data)));
        string[] verdicts = await RunAsync("replay", Data, "--track", PathOf("track"), "--format", "jsonl");
        _witness.Compare(
            TrafficLog.Read(new MemoryStream(export), Profile.Reference).OfType<LogEntry>().Select(entry => entry.Input),
            verdicts.Select(line => (string?)JsonNode.Parse(line)!["emp"]).OfType<string>());
    }

    private async Task<string[]> RunAsync(params string[] arguments)
    {
        using var deadline = new CancellationTokenSource(Patience * 5);
        using var tool = new OscProcess(arguments);
        await ExpectSuccessAsync(tool, string.Join(' ', arguments), deadline.Token);
        return [.. tool.Lines];
    }

    private async Task ExpectSuccessAsync(OscProcess process, string command, CancellationToken deadline)
    {
        if (await process.ExitAsync(deadline) is var status and not 0)
        {
            _witness.Faults.Enqueue(
                $"osc {command} ended with status {status}: {process.Lines.LastOrDefault()} {await process.Errors}");
        }
    }
}
