using Osc.Trace.Results;
using Osc.Trace.Sources;
using Osc.Trace.Tracing;

namespace Osc.Trace.Exports;

/// <summary>The matrix with a row for each link, which a spreadsheet can filter and pivot.</summary>
internal static class CsvExport
{
    private const int LinkColumns = 7;

    private static readonly string[] Head =
    [
        "requirement", "criterion", "title", "text", "hazards", "status",
        "link", "name", "file", "result", "branches", "mutants killed", "measurement", "departure",
    ];

    public static void Write(Assessment assessment, TextWriter output)
    {
        foreach (string[] row in assessment.Evidence.Requirements.SelectMany(entry => Rows(assessment, entry)).Prepend(Head))
        {
            output.Write(string.Join(',', row.Select(Cell)) + "\r\n");
        }
    }

    // The apostrophe keeps a spreadsheet from taking a text for a formula.
    private static string Cell(string text) =>
        $"\"{(text.TrimStart() is ['=' or '+' or '-' or '@', ..] ? "'" : "")}{text.Replace("\"", "\"\"")}\"";

    private static IEnumerable<string[]> Rows(Assessment assessment, Entry requirement)
    {
        string hazards =
            string.Join(", ", assessment.Evidence.Catalog.HazardsMitigatedBy(requirement).Select(hazard => hazard.Id));
        return from target in Evidence.TargetsOf(requirement)
               let text = requirement.Criteria.FirstOrDefault(part => part.Name == target.Criterion)?.Text ?? requirement.Text
               from link in Links(assessment.Evidence, requirement, target).DefaultIfEmpty([])
               select (string[])[target.Id, target.Criterion ?? "", requirement.Title, text, hazards,
                   assessment.StatusOf(target), .. link, .. Enumerable.Repeat("", LinkColumns - link.Length),
                   requirement[Field.Departure]];
    }

    private static IEnumerable<string[]> Links(Evidence evidence, Entry requirement, Target target) =>
    [
        .. from code in evidence.CodeOf(target)
           let figures = evidence.Strength.Of(code)
           select new[]
           {
               "code", code.Symbol, code.File, "", $"{figures?.Branches}", $"{figures?.Mutants}",
               figures is null ? "" : figures.Stale ? "stale" : "current",
           },
        .. evidence.TestsOf(target)
            .Select(test => new[] { "test", test.Test.Name, test.Test.Method.File, test.Result.Outcome.Word() }),
        .. requirement.List(Field.Evidence).Where(_ => target.Criterion is null).Select(pointer => new[] { "evidence", pointer }),
    ];
}
