using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;

namespace Osc.Failover;

/// <summary>
/// The simulator's railroad, with its faulty messages, sent in order as fast as it is acknowledged. Its verdicts are not
/// judged here, since they assume simulated time.
/// </summary>
internal sealed class SimulatedTraffic : IDisposable
{
    public const string Link = "simulator";

    private readonly Process _simulator;
    private readonly IEnumerator<LogEntry> _log;
    private readonly Witness _witness;
    private readonly ConcurrentDictionary<string, bool> _signed = new();
    private Input? _unacknowledged;

    public SimulatedTraffic(string track, int seed, Witness witness)
    {
        string[] arguments =
        [
            Path.Combine(AppContext.BaseDirectory, "osc-sim.dll"), "generate", "--track", track,
            "--trains", "12", "--hours", "200", "--faults", "0.02", "--seed", seed.ToString(CultureInfo.InvariantCulture),
        ];
        var start = new ProcessStartInfo("dotnet", arguments) { RedirectStandardOutput = true };
        start.Environment["DOTNET_EnableDiagnostics"] = "0";
        _simulator = Process.Start(start)!;
        _log = TrafficLog.Read(_simulator.StandardOutput.BaseStream, Profile.Reference).OfType<LogEntry>()
            .Where(entry => entry.Input is not Tick).GetEnumerator();
        _witness = witness;
    }

    /// <summary>Every signed message that came back, in hex.</summary>
    public ICollection<string> Signed => _signed.Keys;

    public async Task RunAsync(Machine machine, Func<bool> enough, CancellationToken cancel)
    {
        using Sender sender = await Sender.ConnectAsync(
            machine, Link, message => _signed[Convert.ToHexString(message.Emp.Bytes.Span)] = true, cancel);
        while (!enough())
        {
            _unacknowledged ??= _log.MoveNext()
                ? SentNow(_log.Current.Input)
                : throw new InvalidOperationException("the simulator has stopped");
            await sender.SendAsync(_unacknowledged, $"simulator-{_log.Current.Line}", cancel);
            _witness.Acknowledged(_unacknowledged);
            _unacknowledged = null;
        }
    }

    public void Dispose()
    {
        _simulator.Kill();
        _simulator.WaitForExit();
        _log.Dispose();
        _simulator.Dispose();
    }

    private static Input SentNow(Input input) =>
        input is EmpInput emp && EmpMessage.Read(emp.Bytes) is { Header: { } header, Fault: null } message
        ? new EmpInput(
            EmpMessage.Encode(header with { Time = (uint)DateTimeOffset.UtcNow.ToUnixTimeSeconds() }, message.Body.Span))
        : input;
}
