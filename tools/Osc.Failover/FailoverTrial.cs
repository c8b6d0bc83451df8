using System.Diagnostics;
using System.Text;
using System.Text.Json.Nodes;

namespace Osc.Failover;

/// <summary>
/// Two nodes on one database, through a run of failures. The load is the simulator's railroad, and scripted lines on which a
/// checker that had forgotten anything would sign an overlap. At the end the journal is compared with what the senders saw.
/// </summary>
[Requirement("DR-41")]
internal sealed class FailoverTrial : IDisposable
{
    private const int Lines = 4;

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("osc-failover-");
    private readonly Witness _witness = new();
    private readonly Balancer _balancer = new();
    private readonly Random _random;
    private readonly Office[] _offices;
    private readonly Machine[] _machines;
    private readonly SimulatedTraffic _traffic;
    private readonly string _database;
    private PostgresCluster _cluster = PostgresCluster.Create();
    private volatile bool _enough;

    private FailoverTrial(string track, int seed, int rounds)
    {
        _random = new Random(seed);
        string all = _folder.CreateSubdirectory("track").FullName;
        Array.ForEach(Directory.GetFiles(track, "*.json"), file => File.Copy(file, Path.Combine(all, Path.GetFileName(file))));
        for (int line = 1; line <= Lines + rounds; line++)
        {
            File.WriteAllText(Path.Combine(all, $"line-{line}.json"), Script.Track(line));
        }

        _offices = [.. Enumerable.Range(1, Lines)
            .Select(line => new Office($"line-{line}", new Script(line, new Random(_random.Next())), _witness))];
        string[] links = [SimulatedTraffic.Link, Duel.Link, .. _offices.Select(office => office.Name)];
        var ports = new Queue<int>(Enumerable.Range(0, 100).Select(_ => PostgresCluster.FreePort()).Distinct());
        _database = _cluster.NewDatabase();
        _machines = [.. "ab".Select(
            name => new Machine(Path.Combine(_folder.FullName, $"node-{name}"), all, _database, _cluster.Port, links, ports))];
        _traffic = new SimulatedTraffic(track, seed, _witness);
    }

    public static async Task RunAsync(string track, int seed, IReadOnlyList<Failure> failures, FailoverReport report)
    {
        using var trial = new FailoverTrial(track, seed, failures.Count);
        using var deadline = new CancellationTokenSource(Patience.Limit * (2 + failures.Count));
        try
        {
            await trial.RunAsync(failures, report, deadline.Token);
            await trial.AuditAsync(deadline.Token);
        }
        catch (Exception e) when (e is InvalidOperationException or TimeoutException or OperationCanceledException)
        {
            report.Faults.Add($"after {report.Outages.Count} failures, with seed {seed}: {e.Message}");
        }

        trial._enough = true;
        await deadline.CancelAsync();
        report.Faults.AddRange(trial._witness.Faults);
        report.Acknowledged += trial._witness.Acknowledgements;
        report.Signed += trial._witness.Signatures + trial._traffic.Signed.Count;
        report.SignedForSimulator += trial._traffic.Signed.Count;
    }

    public void Dispose()
    {
        _traffic.Dispose();
        Array.ForEach(_machines, machine => machine.Dispose());
        _cluster.Dispose();
        _folder.Delete(recursive: true);
    }

    private static async Task UntilAsync(string what, Func<Task<bool>> condition)
    {
        for (var waited = Stopwatch.StartNew(); !await condition(); await Task.Delay(20))
        {
            if (waited.Elapsed > Patience.Limit)
            {
                throw new TimeoutException($"gave up waiting for {what}");
            }
        }
    }

    // These block for a second or more, and must not hold up the load.
    private static Task<T> Aside<T>(Func<T> work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private async Task RunAsync(IReadOnlyList<Failure> failures, FailoverReport report, CancellationToken deadline)
    {
        _machines[0].Start(create: true);
        await UntilAsync(
            "the first node", async () => await _machines[0].CanSignAsync() || await _machines[0].IsFollowingAsync());
        _machines[1].Start();
        Task[] load =
        [
            .. _offices.Select(office => _balancer.PersistAsync(
                (node, cancel) => office.RunAsync(node.Http, node.Link(office.Name), () => _enough, cancel), deadline)),
            _balancer.PersistAsync((node, cancel) => _traffic.RunAsync(node, () => _enough, cancel), deadline),
        ];
        Array.ForEach(_machines, machine => _ = _balancer.WatchAsync(machine, () => deadline.IsCancellationRequested));
        foreach ((int round, Failure failure) in failures.Index())
        {
            report.Outages.Add((failure, await RoundAsync(failure, Lines + 1 + round, deadline)));
            await Task.WhenAll(load.Where(task => task.IsCompleted));
        }

        // Each line must finish the exchange that it is in, so no answer can have been lost.
        _enough = true;
        await Task.WhenAll(load).WaitAsync(Patience.Limit, deadline);
    }

    private async Task<TimeSpan> RoundAsync(Failure failure, int subdivision, CancellationToken deadline)
    {
        PostgresCluster? replica = failure == Failure.PromoteReplica ? await Aside(_cluster.AddSynchronousReplica) : null;
        PostgresCluster primary = _cluster;
        _cluster = replica ?? primary;
        using PostgresCluster? retired = replica is null ? null : primary;
        await UntilAsync("a standby", async () =>
            (await Task.WhenAll(_machines.Select(machine => machine.IsFollowingAsync()))).Count(following => following) == 1);
        using var duel = new Duel(subdivision, _random, _witness);
        Machine active = await duel.PrepareAsync(_balancer, deadline);
        await AcknowledgedAsync(_random.Next(50, 400));

        long epoch = await Aside(() => EpochOf(primary));
        var outage = Stopwatch.StartNew();
        await Aside(() => Cause(failure, active, primary, () => duel.ChallengeFormer(deadline)));
        await UntilAsync($"a takeover after {failure}", async () => await Aside(() => EpochOf(_cluster)) > epoch);
        await AcknowledgedAsync(1);
        outage.Stop();

        await duel.ChallengeNextAsync(_balancer, deadline);
        Action? mend = failure switch
        {
            Failure.Kill => () => active.Start(),
            Failure.Freeze => active.Thaw,
            Failure.CutConnection => active.Line.Mend,
            _ => null,
        };
        mend?.Invoke();
        await duel.EndAsync(deadline);
        return outage.Elapsed;
    }

    private Failure Cause(Failure failure, Machine active, PostgresCluster primary, Action challenge)
    {
        Action strike = failure switch
        {
            Failure.Kill => active.Kill,
            Failure.Freeze => active.Freeze,
            Failure.CutConnection => _random.Next(2) == 0 ? active.Line.Cut : active.Line.DropAnswers,
            _ => primary.Crash,
        };
        strike();
        challenge();
        if (failure == Failure.RestartDatabase)
        {
            primary.Start();
        }
        else if (failure == Failure.PromoteReplica)
        {
            _cluster.Promote();
            Array.ForEach(_machines, machine => machine.Line.Target = _cluster.Port);
        }

        return failure;
    }

    private long EpochOf(PostgresCluster cluster) => (long)cluster.Execute(_database, "select epoch from osc_head")!;

    private Task AcknowledgedAsync(int more)
    {
        int goal = _witness.Acknowledgements + more;
        return UntilAsync("the load to be acknowledged", () => Task.FromResult(_witness.Acknowledgements >= goal));
    }

    /// <summary>Asks the tool, as an auditor would. Replay decides the one chain again, with both conflict channels.</summary>
    private async Task AuditAsync(CancellationToken deadline)
    {
        string[][] answers =
            await Task.WhenAll(AskAsync("log", "export"), AskAsync("replay", "--format", "jsonl"), AskAsync("log", "verify"));
        string[] released = [.. answers[1].Select(line => (string?)JsonNode.Parse(line)!["emp"]).OfType<string>()];
        using var export = new MemoryStream(Encoding.UTF8.GetBytes(string.Join('\n', answers[0])));
        _witness.Compare(TrafficLog.Read(export, Profile.Reference).OfType<LogEntry>().Select(entry => entry.Input), released);
        foreach (string lost in _traffic.Signed.Except(released))
        {
            _witness.Faults.Enqueue($"an approval that was sent is not in the journal: {lost}");
        }

        async Task<string[]> AskAsync(params string[] arguments)
        {
            using var tool =
                new OscProcess([.. arguments, "--journal", PostgresCluster.ConnectionString(_database, _cluster.Port)]);
            return await tool.ExitAsync(deadline) == 0
                ? [.. tool.Lines]
                : throw new InvalidOperationException(
                    $"osc {string.Join(' ', arguments)} failed: {tool.Lines.LastOrDefault()} {await tool.Errors}");
        }
    }
}
