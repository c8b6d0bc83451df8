using Osc.Files;
using Osc.Reports;
using Osc.SafetyCase;

namespace Osc.Cli.Replay;

/// <summary>Takes a replay through to its end: the output, the report and the exit status.</summary>
/// <param name="Title">What is replayed, for the report and the JUnit suite.</param>
internal sealed record ReplayRun(Terminal Terminal, string Title)
{
    public string Format { get; init; } = "text";

    public Detail Detail { get; init; } = Detail.Signing;

    /// <summary>There are several logs, so a line number alone does not say enough.</summary>
    public bool NameSources { get; init; }

    public bool IsComparison { get; init; }

    public string? ReportPath { get; init; }

    public int Run(IEnumerable<Replayed> replay)
    {
        var tally = new ReplayTally { IsComparison = IsComparison };
        ReplayReport? report = ReportPath is null ? null : NewReport(ReportPath);
        using IReplayOutput output = Format switch
        {
            "jsonl" => new JsonlOutput(Terminal.Out, NameSources, Detail),
            "junit" => new JunitOutput(Terminal.Out, Title),
            _ => new TextOutput(Terminal, Detail, NameSources),
        };
        Follow(replay, output, tally, report);
        output.End(tally);
        if (report is not null)
        {
            Terminal.Out.Flush();
            File.WriteAllText(ReportPath!, report.Render(Title, tally));
            if (Format == "text")
            {
                Terminal.Say($"The report is in {ReportPath}.");
            }
        }

        return tally.BadLines > 0 ? ExitStatus.UnusableInput : tally.Findings > 0 ? ExitStatus.Findings : ExitStatus.NothingFound;
    }

    // Found out before a long replay, and before a slip of the hand can write a page over a log.
    private static ReplayReport NewReport(string path)
    {
        if (Path.GetExtension(path).ToUpperInvariant() is not (".HTML" or ".HTM"))
        {
            throw new InputException($"{path}: the name of a report must end in .html");
        }

        var catalog = Catalog.Embedded();
        return Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path)))
            ? new ReplayReport(id => catalog.Find(id)?.Title)
            : throw new InputException($"{path}: the folder for the report does not exist");
    }

    private void Follow(IEnumerable<Replayed> replay, IReplayOutput output, ReplayTally tally, ReplayReport? report)
    {
        using var progress = new Progress(Terminal);
        foreach (Replayed item in replay)
        {
            if (item.Step is not { } step)
            {
                progress.Clear();
                tally.AddBadLine();
                Terminal.Complain($"{item.Unusable}");
                report?.AddBadLine($"{item.Unusable}");
                output.Write(item.Unusable!);
                continue;
            }

            tally.Add(step);
            report?.Add(step, item.Checker!.Capture);
            if (output.Shows(step))
            {
                if (Terminal.OutIsInteractive)
                {
                    progress.Clear();
                }

                output.Write(step);
            }

            if (progress.IsDue)
            {
                progress.Show($"{Spelling.Count(tally.Messages, "message")}, up to {Phrase.Time(step.At)}");
            }
        }
    }
}
