using System.Xml;
using System.Xml.Linq;
using Osc.Checker;
using Osc.Files;
using Osc.Reports;

namespace Osc.Cli.Replay;

/// <summary>
/// A JUnit test suite: a case for each line that has an expectation, is a finding or cannot be read. The counts must come
/// first, so the cases wait in a temporary file.
/// </summary>
internal sealed class JunitOutput(TextWriter output, string suite) : IReplayOutput
{
    private readonly StreamWriter _cases = new(ScratchFile.Create());
    private long _count;

    public bool Shows(ReplayStep step) => step.HasExpectation || step.IsFinding;

    public void Write(ReplayStep step)
    {
        string verdict = step.Decision.Verdict.Name();
        string cause = step.Unmet ?? string.Join(", ", [verdict, .. step.Decision.Events.Select(report => report.Id.Code())]);
        IEnumerable<string> lines = TextOutput.Details(step).Prepend($"{verdict}: {TextOutput.Headline(step)}");
        XElement? failure = step.IsFinding
            ? new XElement("failure", Attribute("message", cause), string.Join('\n', lines.Select(Safe)))
            : null;
        Case(step.Source, $"line {step.Line}: {Phrase.Message(step.Decision.Subject)}", failure);
    }

    public void Write(UnusableLine line) =>
        Case(line.Source, $"line {line.Line}", new XElement("error", Attribute("message", line.Cause)));

    public void End(ReplayTally tally)
    {
        // So that a clean log with no expectations is a passing suite, and not an empty one.
        if (tally.Messages > _count - tally.BadLines)
        {
            Case(suite, "the other lines raise no alarm", null);
        }

        string counts = $"tests=\"{_count}\" failures=\"{tally.Findings}\" errors=\"{tally.BadLines}\"";
        output.WriteLine("<?xml version=\"1.0\" encoding=\"utf-8\"?>");
        output.WriteLine($"<testsuites {counts}>");
        output.WriteLine($"<testsuite {Attribute("name", suite)} {counts}>");
        _cases.Flush();
        _cases.BaseStream.Position = 0;
        using var cases = new StreamReader(_cases.BaseStream, leaveOpen: true);
        while (cases.ReadLine() is { } line)
        {
            output.WriteLine(line);
        }

        output.WriteLine("</testsuite>");
        output.WriteLine("</testsuites>");
    }

    public void Dispose() => _cases.Dispose();

    private static XAttribute Attribute(string name, string text) => new(name, Safe(text));

    // XML cannot hold every character, even as a reference.
    private static string Safe(string text) =>
        string.Concat(TerminalText.Escape(text).EnumerateRunes()
            .Select(rune => rune.IsBmp && !XmlConvert.IsXmlChar((char)rune.Value) ? "?" : $"{rune}"));

    private void Case(string source, string name, XElement? problem)
    {
        _count++;
        _cases.WriteLine(new XElement("testcase", Attribute("classname", source), Attribute("name", name), problem));
    }
}
