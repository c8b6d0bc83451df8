using Osc.Files;
using Osc.Messages;

namespace Osc.Cli.Replay;

internal readonly record struct SourcedLine(string Source, LogLine Line);

/// <summary>A traffic log or a packet capture, under the name by which the user knows it.</summary>
/// <param name="IsLive">It may pause, and can be read only once.</param>
internal sealed record LogSource(string Name, Func<Stream> Open, bool IsLive = false)
{
    public const string StandardInput = "-";

    public static LogSource Of(string argument, Terminal terminal) => argument == StandardInput
        ? new LogSource("standard input", () => terminal.In, IsLive: true)
        : new LogSource(argument, () => TextFile.OpenBytes(argument));

    /// <summary>
    /// The lines of all the logs in order of time. At one instant CAD comes first, then the Manager, then the BOS, as causes
    /// come before their effects; each log keeps its own order.
    /// </summary>
    public static IEnumerable<SourcedLine> Merge(IReadOnlyList<LogSource> sources, Profile profile)
    {
        IEnumerator<LogLine>[] logs = [.. sources.Select(source => source.Read(profile).GetEnumerator())];
        var heads = new PriorityQueue<int, (DateTimeOffset At, int Sender, int Log)>();
        void Advance(int log)
        {
            if (logs[log].MoveNext())
            {
                var entry = logs[log].Current as LogEntry;
                heads.Enqueue(
                    log, (entry?.At ?? default, entry?.Input switch { CadMessage => 0, ManagerMessage => 1, _ => 2 }, log));
            }
        }

        try
        {
            for (int log = 0; log < logs.Length; log++)
            {
                Advance(log);
            }

            while (heads.TryDequeue(out int log, out _))
            {
                yield return new SourcedLine(sources[log].Name, logs[log].Current);
                Advance(log);
            }
        }
        finally
        {
            Array.ForEach(logs, log => log.Dispose());
        }
    }

    private IEnumerable<LogLine> Read(Profile profile)
    {
        try
        {
            Stream stream = Capture.Open(Open(), out bool isCapture);
            return isCapture ? Capture.ReadLog(stream, profile) : TrafficLog.Read(stream, profile);
        }
        catch (InvalidDataException e)
        {
            throw new InputException($"{Name}: cannot be read: {e.Message}", e);
        }
    }
}
