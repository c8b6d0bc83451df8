using Osc.Checker;
using Osc.Messages;
using Osc.Reports;
using Osc.Settings;
using Osc.Store;
using Osc.Track;

namespace Osc.Cli.Replay;

/// <summary>A decided step with the checker that decided it, or else a line that could not be used.</summary>
internal readonly record struct Replayed(ReplayStep? Step, SafetyChecker? Checker, UnusableLine? Unusable = null);

/// <summary>Feeds recorded traffic to the kernel, on the traffic's own time.</summary>
internal static class Replayer
{
    private const int BatchSize = 256;

    public static IEnumerable<Replayed> Logs(
        IReadOnlyList<LogSource> sources, TrackDatabase track, OscSettings settings, Action whenIdle)
    {
        var checker = new SafetyChecker(track, settings.Profile, settings.Checker);
        int batchSize = sources.Any(source => source.IsLive) ? 1 : BatchSize;
        foreach ((string source, LogLine line) in ReadAhead.Of(LogSource.Merge(sources, settings.Profile), batchSize, whenIdle))
        {
            if (line is not LogEntry entry)
            {
                yield return new Replayed(null, null, new UnusableLine(source, line.Line, ((BadLine)line).Cause));
                continue;
            }

            Decision decision = checker.Decide(entry.Input, entry.At);
            var step = new ReplayStep(source, entry.Line, entry.At, entry.Input, decision, track)
            {
                Note = entry.Note,
                HasExpectation = entry.Expect is not null,
                Unmet = entry.Expect?.Unmet(decision),
            };
            yield return new Replayed(step, checker);
        }
    }

    /// <summary>A store is decided again under its own settings, and each recorded decision stands as the expectation.</summary>
    public static IEnumerable<Replayed> Store(StoreSource source, ValueList<byte> secret, TrackDatabase? track) =>
        from entry in StoreReplay.Run(source, secret, track)
        let step = new ReplayStep($"{source}", entry.Sequence, entry.At, entry.Input, entry.Decision, entry.Checker.Track)
        select new Replayed(step with { HasExpectation = true, Unmet = entry.Difference }, entry.Checker);
}
