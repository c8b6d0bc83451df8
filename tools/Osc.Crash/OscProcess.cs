using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;
using System.Runtime.InteropServices;
using System.Text.Json.Nodes;

namespace Osc.Crash;

/// <summary>The real <c>osc</c>, in a process of its own.</summary>
internal sealed class OscProcess : IDisposable
{
    public const int HangUp = 1;

    public const int Terminate = 15;

    private readonly Process _process;
    private readonly ConcurrentQueue<string> _lines = new();
    private readonly Task _reading;

    public OscProcess(IEnumerable<string> arguments, IReadOnlyDictionary<string, string>? environment = null)
    {
        var start = new ProcessStartInfo("dotnet", [Path.Combine(AppContext.BaseDirectory, "osc.dll"), .. arguments])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        // A process that is killed would leave its diagnostic pipes behind.
        start.Environment["DOTNET_EnableDiagnostics"] = "0";
        foreach ((string name, string value) in environment ?? ImmutableDictionary<string, string>.Empty)
        {
            start.Environment[name] = value;
        }

        _process = Process.Start(start)!;
        Errors = _process.StandardError.ReadToEndAsync();
        _reading = ReadAsync();
    }

    public IEnumerable<string> Lines => _lines;

    public Task<string> Errors { get; }

    public async Task<Uri> HttpAsync(CancellationToken cancel) => new((await LoggedAsync(1, cancel))["Url"]!.ToString());

    public async Task<IPEndPoint> LinkAsync(string name, CancellationToken cancel) =>
        IPEndPoint.Parse((await LoggedAsync(100, cancel, state => state["Link"]!.ToString() == name))["Address"]!.ToString());

    /// <summary>Waits for a log event, and gives its values.</summary>
    /// <exception cref="InvalidOperationException">The process ended first.</exception>
    public async Task<JsonNode> LoggedAsync(int eventId, CancellationToken cancel, Func<JsonNode, bool>? matches = null)
    {
        for (bool ended = false; !ended; await Task.Delay(5, cancel))
        {
            ended = _reading.IsCompleted;
            IEnumerable<JsonNode> states = _lines
                .Where(line => line.Contains($"\"EventId\":{eventId},", StringComparison.Ordinal))
                .Select(line => JsonNode.Parse(line)!["State"]!);
            if (states.FirstOrDefault(matches ?? (_ => true)) is { } state)
            {
                return state;
            }
        }

        throw new InvalidOperationException($"the service ended by itself: {await Errors}");
    }

    /// <summary>SIGKILL.</summary>
    public void Kill() => _process.Kill();

    public void Signal(int signal)
    {
        if (SendSignal(_process.Id, signal) != 0)
        {
            throw new InvalidOperationException($"signal {signal} could not be sent");
        }
    }

    public async Task<int> ExitAsync(CancellationToken cancel)
    {
        await _process.WaitForExitAsync(cancel);
        await _reading;
        return _process.ExitCode;
    }

    public void Dispose()
    {
        _process.Kill();
        _process.WaitForExit();
        _process.Dispose();
    }

    [DllImport("libc", EntryPoint = "kill")]
    private static extern int SendSignal(int process, int signal);

    private async Task ReadAsync()
    {
        while (await _process.StandardOutput.ReadLineAsync() is { } line)
        {
            _lines.Enqueue(line);
        }
    }
}
