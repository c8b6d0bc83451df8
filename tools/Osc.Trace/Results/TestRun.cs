using System.Xml;
using System.Xml.Linq;

namespace Osc.Trace.Results;

/// <summary>From best to worst, so that the outcome of many cases is the greatest.</summary>
internal enum Outcome
{
    Passed,
    Skipped,
    NotRun,
    Failed,
}

/// <param name="Cases">How many sets of arguments it ran with.</param>
internal readonly record struct TestResult(Outcome Outcome, int Cases);

/// <summary>One TRX file.</summary>
/// <param name="Tests">By full name, with dots between nested classes.</param>
internal sealed record ResultFile(DateTimeOffset Started, ILookup<string, Outcome> Tests)
{
    public IEnumerable<Outcome> Cases => Tests.SelectMany(cases => cases);
}

/// <summary>The newest results of each test project, as <c>dotnet test --logger trx</c> leaves them.</summary>
internal sealed class TestRun(Checkout checkout)
{
    private static readonly XNamespace Trx = "http://microsoft.com/schemas/VisualStudio/TeamTest/2010";

    public IReadOnlyDictionary<string, ResultFile> ByProject { get; } = checkout.Files("tests", "*.trx")
        .Where(file => file.Split('/') is [_, _, "TestResults", _])
        .GroupBy(file => file.Split('/')[1])
        .ToDictionary(
            files => files.Key, files => Read(checkout, files.MaxBy(file => File.GetLastWriteTimeUtc(checkout.PathOf(file)))!));

    public TestResult Of(string project, string fullName) =>
        ByProject.TryGetValue(project, out ResultFile? file) && file.Tests.Contains(fullName)
            ? new TestResult(file.Tests[fullName].Max(), file.Tests[fullName].Count())
            : new TestResult(Outcome.NotRun, 0);

    private static ResultFile Read(Checkout checkout, string file)
    {
        try
        {
            using Stream bytes = TextFile.OpenBytes(checkout.PathOf(file));
            using var reader = XmlReader.Create(bytes, new XmlReaderSettings { CheckCharacters = false });
            var run = XElement.Load(reader);
            ILookup<string, string> names = run.Descendants(Trx + "TestMethod").ToLookup(
                method => Value(method.Parent, "id"),
                method => $"{Value(method, "className").Replace('+', '.')}.{Value(method, "name").Split('(', '<')[0]}");
            ILookup<string, Outcome> tests = run.Descendants(Trx + "UnitTestResult").ToLookup(
                result => names[Value(result, "testId")].FirstOrDefault() ?? Value(result, "testName"),
                result => OutcomeOf(Value(result, "outcome")));
            return new ResultFile(XmlConvert.ToDateTimeOffset(Value(run.Element(Trx + "Times"), "start")), tests);
        }
        catch (Exception e) when (e is XmlException or FormatException)
        {
            throw new InputException($"{file}: not a TRX file: {e.Message}", e);
        }
    }

    private static string Value(XElement? element, string name) =>
        element?.Attribute(name)?.Value ?? throw new FormatException($"\"{name}\" is missing");

    private static Outcome OutcomeOf(string outcome) => outcome switch
    {
        "Passed" => Outcome.Passed,
        "NotExecuted" => Outcome.Skipped,
        _ => Outcome.Failed,
    };
}

internal static class OutcomeWords
{
    public static string Word(this Outcome outcome) => outcome switch
    {
        Outcome.Passed => "passed",
        Outcome.Skipped => "skipped",
        Outcome.NotRun => "not run",
        _ => "failed",
    };
}
