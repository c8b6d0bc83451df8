using System.Text;
using System.Text.Json;

namespace Osc.Reports.Tests;

/// <summary>The sample morning, put through the kernel.</summary>
internal sealed class Morning
{
    /// <summary>Short enough for a train ID or a track name.</summary>
    public const string Tag = "<B ID=X>'\"&";

    public const string Script = "</script></title></pre><img src=x onerror=alert(1)>";

    private readonly string _log = File.ReadAllText(Repository.PathOf("samples/morning.jsonl"));

    /// <param name="withMarkup">Puts markup in the names of a train, a track and a subdivision, and in a note.</param>
    public Morning(bool withMarkup = false)
    {
        IEnumerable<SubdivisionData> data = TrackFolder.Read(Repository.PathOf("trackdata")).Subdivisions;
        if (withMarkup)
        {
            string tag = JsonEncodedText.Encode(Tag).Value;
            _log = _log.Replace("Q101", tag).Replace("ELM SIDING", tag).Replace("The BOS has swapped", Script);
            data = data.Select(subdivision => subdivision with
            {
                Name = Script,
                Blocks = [.. subdivision.Blocks.Select(
                    block => block.Track == "ELM SIDING" ? block with { Track = Tag } : block)],
            });
        }

        Track = TrackDatabase.Of(data);
    }

    public TrackDatabase Track { get; }

    public static DateTimeOffset At(int hour, int minute) => new(2026, 5, 12, hour, minute, 0, TimeSpan.Zero);

    public IEnumerable<(ReplayStep Step, CheckerState State)> Steps()
    {
        var checker = new SafetyChecker(Track, Profile.Reference, new CheckerSettings());
        foreach (LogEntry entry in TrafficLog.Read(new MemoryStream(Encoding.UTF8.GetBytes(_log)), Profile.Reference)
            .Cast<LogEntry>())
        {
            Decision decision = checker.Decide(entry.Input, entry.At);
            yield return (new ReplayStep("morning", entry.Line, entry.At, entry.Input, decision, Track) { Note = entry.Note },
                checker.Capture());
        }
    }

    public string Report(IEnumerable<(ReplayStep Step, CheckerState State)>? steps = null)
    {
        var report = new ReplayReport(id => $"the wording of {id}");
        var tally = new ReplayTally();
        foreach ((ReplayStep step, CheckerState state) in steps ?? Steps())
        {
            tally.Add(step);
            report.Add(step, () => state);
        }

        return report.Render("morning", tally);
    }

    public ConsoleView Console(DateTimeOffset now)
    {
        var steps = Steps().TakeWhile(past => past.Step.At <= now).ToList();
        return new ConsoleView(Track, steps[^1].State, now)
        {
            Facts = [new("Role", "active"), new("Records", $"{steps.Count}")],
            Links = [new("bos-1", Connected: true, "server, since 05:58"), new("bos-2", Connected: false, "client, refused")],
            Events = [.. steps.SelectMany(
                past => past.Step.Decision.Events.Select(report => ConsoleEvent.Of(report, past.Step.Note))).Reverse()],
        };
    }
}
