using System.Globalization;
using Osc.Checker;
using Osc.Files;
using Osc.Reports;
using Osc.Track;
using Spectre.Console;

namespace Osc.Cli.Replay;

/// <summary>Text for a dispatcher: coloured and wrapped on a terminal, and one plain line for each fact in a pipe.</summary>
internal sealed class TextOutput(Terminal terminal, Detail detail, bool nameSources) : IReplayOutput
{
    private readonly IAnsiConsole? _console =
        terminal.OutIsInteractive
            ? AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(terminal.Out) })
            : null;

    private DateTime? _day;

    public bool Shows(ReplayStep step) => detail.Takes(step);

    public void Write(ReplayStep step)
    {
        DateTime at = step.At.UtcDateTime;
        if (_day != at.Date)
        {
            _day = at.Date;
            terminal.Say(at.ToString("dddd d MMMM yyyy', times in UTC'", CultureInfo.InvariantCulture));
        }

        Verdict verdict = step.Decision.Verdict;
        string place =
            $"{at.ToString("HH:mm:ss", CultureInfo.InvariantCulture)}  {(nameSources ? step.Place : $"line {step.Line}"),-9}";
        (string word, Color colour) = verdict == Verdict.Rejected ? ("REJECTED", Color.Red)
            : (verdict.Name(), verdict == Verdict.Approved ? Color.Green : Color.Grey);
        string[] lines = [Headline(step), .. Details(step)];
        if (_console is null)
        {
            terminal.Say($"{place}  {word}  {lines[0]}");
            Array.ForEach(lines[1..], line => terminal.Say($"    {line}"));
            return;
        }

        Grid grid = new Grid().AddColumn(new GridColumn().NoWrap()).AddColumn(new GridColumn().NoWrap()).AddColumn();
        var text =
            new Paragraph(TerminalText.Escape(lines[0]), new Style(decoration: step.IsAlarm ? Decoration.Bold : Decoration.None));
        Array.ForEach(lines[1..], line => text.Append("\n" + TerminalText.Escape(line)));
        _console.Write(
            grid.AddRow(new Text(TerminalText.Escape(place), new Style(Color.Grey)), new Text(word, new Style(colour)), text));
    }

    public void Write(UnusableLine line)
    {
    }

    public void End(ReplayTally tally)
    {
        string[] lines = [.. Summary(tally), tally.Outcome()];
        terminal.Out.WriteLine();
        if (_console is null)
        {
            Array.ForEach(lines, terminal.Say);
            return;
        }

        Color colour = tally.Findings + tally.BadLines == 0 ? Color.Green : Color.Red;
        _console.Write(new Panel(new Text(string.Join('\n', lines))).Header("Summary").RoundedBorder().BorderColor(colour));
    }

    public void Dispose()
    {
    }

    internal static string Headline(ReplayStep step)
    {
        ValueList<Segment> segments = Phrase.SegmentsOf(step.Message);
        string limits = segments.IsEmpty ? "" : $": {Phrase.Limits(segments, step.Track)}";
        string release = step.Decision.Release is { } sent
            ? $"; {(sent.Ric is { } ric ? $"RIC {ric:X8}, " : "")}to {sent.To.Name().ToUpperInvariant()}"
            : "";
        return Phrase.Message(step.Decision.Subject) + limits + release;
    }

    internal static IEnumerable<string> Details(ReplayStep step)
    {
        Decision decision = step.Decision;
        foreach (Reason reason in decision.Reasons)
        {
            yield return Phrase.Explain(reason);
        }

        foreach (EventReport report in decision.Events)
        {
            bool isOwn = report.Reasons == decision.Reasons;
            yield return isOwn ? $"event {report.Id.Code()}"
                : $"event {report.Id.Code()} on {Phrase.Message(report.Subject)}: {string.Join("; ", report.Reasons.Select(Phrase.Explain))}";
        }

        if (step.Note is not null)
        {
            yield return $"note: {step.Note}";
        }

        if (step.Unmet is not null)
        {
            yield return $"FINDING: {step.Unmet}";
        }
    }

    private static IEnumerable<string> Summary(ReplayTally tally)
    {
        yield return $"{Spelling.Count(tally.Messages, "message")}: {tally[Verdict.Approved]:N0} approved, "
            + $"{tally[Verdict.Accepted]:N0} accepted, {tally[Verdict.Rejected]:N0} rejected.";
        if (tally.Reasons.Count > 0)
        {
            yield return $"Reasons: {string.Join(", ", tally.Reasons.Select(reason => $"{reason.Key.Name()} ({reason.Value:N0})"))}.";
        }

        if (tally.Events.Count > 0)
        {
            yield return $"Events: {string.Join(", ", tally.Events.Select(report => $"{report.Key.Code()} ({report.Value:N0})"))}.";
        }
    }
}
