using System.Xml.Linq;

namespace Osc.Trace.Tests;

internal sealed record TraceRun(int Status, string[] Lines, string Error)
{
    /// <summary>Each gap's kind and subject.</summary>
    public string[] Gaps =>
        [.. Lines.Where(line => char.IsLower(line[0])).Select(line => string.Join(": ", line.Split(": ")[..2]))];
}

/// <summary>A checkout on disk with a small safety case that has no gap, for tests to break.</summary>
internal sealed class SmallCase : IDisposable
{
    public const string Entries = "safety-case/entries/all.md";
    public const string Code = "src/Kernel/Checks.cs";
    public const string TestFile = "tests/Kernel.Tests/CheckTests.cs";

    private const string EntriesText = """
        # All

        ## OSC-1: Check a message

        A message is valid only if these hold.

        - `overlap`: It meets no other train.
        - `length`: It is long enough.
        - Source: 2.1

        ## OSC-10: Be quick

        It takes no time.

        - Met by: benchmark
        - Evidence: docs/figures.md#speed
        - Source: 3.1

        ## DR-1: Sign

        A valid message is signed.

        - Why: Trains need it.

        ## H-1.1: A collision

        Two trains meet.

        - Severity: I
        - Cause: The office errs.
        - Mitigated by: OSC-1/overlap, DR-1

        ## H-1.2: A mishearing

        The crew errs.

        - Severity: I
        - Cause: Noise.
        - Outside the checker: It has no ears.
        - Mitigated by: RC-1

        ## RC-1: Read back

        Crews repeat what they hear.

        ## OSC-EVNT-05: Refused

        It failed.

        - What to do: Try again.
        - See: OSC-1
        """;

    private const string CodeText = """
        namespace Kernel;

        enum EventId { Refused = 5 }

        static class Checks
        {
            static readonly Checklist<Case> All = new(IsClear, Checks.IsLong);

            /// <summary>Trains must not meet.</summary>
            [Requirement("OSC-1", "overlap")]
            static bool IsClear(Case c) => c.Others < 1;

            [Requirement("OSC-1", "length")]
            static bool IsLong(Case c) => c.Length > 100;

            [Requirement("DR-1")]
            static object Sign(bool valid) => valid ? 1 : EventId.Refused;
        }
        """;

    private const string TestsText = """
        namespace Kernel.Tests;

        public class CheckTests
        {
            [Fact, Requirement("OSC-1", "overlap")]
            public void Overlap() => Assert.Equal(EventId.Refused, Run());

            [Theory]
            [Requirement("OSC-1", "length")]
            public void Length(int feet) { }

            [Fact]
            [Requirement("DR-1")]
            public void Signs() { }
        }
        """;

    private static readonly XNamespace Trx = "http://microsoft.com/schemas/VisualStudio/TeamTest/2010";

    public SmallCase()
    {
        Folder.Write(Entries, EntriesText);
        Folder.Write(Code, CodeText);
        Folder.Write(TestFile, TestsText);
        Folder.Write("docs/figures.md", "# Figures\n\n## Speed\n\nVery quick.\n\n## Size\n\nSmall.\n");
        Folder.Write("safety-case/argument.md", "# Argument\n\nOSC-1 prevents H-1.1.\n");
        Run("confirm", "--all");
        Refresh();
    }

    public TempFolder Folder { get; } = new();

    /// <summary>The class, method and outcome of each case of the next test run.</summary>
    public List<(string Class, string Method, string Outcome)> Results { get; } =
    [
        ("CheckTests", "Overlap", "Passed"), ("CheckTests", "Length", "Passed"), ("CheckTests", "Length", "Passed"),
        ("CheckTests", "Signs", "Passed"),
    ];

    public string Read(string file) => File.ReadAllText(Folder.PathOf(file));

    public void Edit(string file, string old, string replacement)
    {
        Assert.Contains(old, Read(file));
        Folder.Write(file, Read(file).Replace(old, replacement));
    }

    /// <summary>Does what a developer does after an edit: runs the tests and rewrites the matrix.</summary>
    public SmallCase Refresh()
    {
        WriteResults("latest.trx", DateTimeOffset.UtcNow.AddMinutes(1));
        Run("matrix");
        return this;
    }

    public void WriteResults(string name, DateTimeOffset start)
    {
        static XElement Tag(string tag, params (string Name, object Value)[] values) =>
            new(Trx + tag, values.Select(value => new XAttribute(value.Name, value.Value)));

        var run = new XElement(
            Trx + "TestRun",
            Tag("Times", ("start", start)),
            new XElement(
                Trx + "Results", Results.Select((test, id) => Tag("UnitTestResult", ("testId", id), ("outcome", test.Outcome)))),
            new XElement(Trx + "TestDefinitions", Results.Select((test, id) => new XElement(
                Trx + "UnitTest",
                new XAttribute("id", id),
                Tag("TestMethod", ("className", $"Kernel.Tests.{test.Class}"), ("name", test.Method))))));
        File.SetLastWriteTimeUtc(Folder.Write($"tests/Kernel.Tests/TestResults/{name}", run.ToString()), start.UtcDateTime);
    }

    public TraceRun Run(params string[] args)
    {
        using var output = new StringWriter();
        using var error = new StringWriter();
        int status = new TraceCommand(output, error).Run([.. args, "--root", Folder.Path]);
        return new TraceRun(
            status, output.ToString().Split(Environment.NewLine, StringSplitOptions.RemoveEmptyEntries), error.ToString());
    }

    /// <summary>Asserts that the check finds exactly these gaps, and exits accordingly.</summary>
    public TraceRun HasGaps(params string[] expected)
    {
        TraceRun run = Run("check");
        Assert.Equal("", run.Error);
        Assert.Equal(expected.Order(), run.Gaps.Order());
        Assert.Equal(expected.Length == 0 ? 0 : 1, run.Status);
        return run;
    }

    public void Dispose() => Folder.Dispose();
}
