using Osc.Trace.Sources;
using Osc.Trace.Tracing;

namespace Osc.Trace.Exports;

/// <summary>
/// The generated tables that are committed. They show links only, by name, so that they are the same on every machine
/// and after every edit that moves no link.
/// </summary>
internal static class MarkdownPages
{
    public const string Matrix = "safety-case/matrix.md";

    public const string Events = "docs/events.md";

    private const string Marker = "<!-- The rest of this page is written by `tools/trace matrix`. -->";

    public static void Write(Evidence evidence)
    {
        foreach ((string file, string text) in Pages(evidence))
        {
            evidence.Checkout.Write(file, text);
        }
    }

    public static IEnumerable<Gap> Gaps(Evidence evidence) =>
        from page in Pages(evidence)
        where evidence.Checkout.TextOrNull(page.File) != page.Text
        select new Gap("stale-matrix", page.File, "it is not current; run \"tools/trace matrix\"");

    private static IEnumerable<(string File, string Text)> Pages(Evidence evidence)
    {
        yield return Page(evidence, Matrix, [.. Hazards(evidence.Catalog), .. Requirements(evidence)]);
        if (evidence.Checkout.TextOrNull(Events) is not null)
        {
            yield return Page(evidence, Events,
                [.. Codes(evidence, "Events", EntryKind.Event), .. Codes(evidence, "Reason codes", EntryKind.Reason)]);
        }
    }

    // What stands above the marker is written by people, and is kept.
    private static (string, string) Page(Evidence evidence, string file, string[] lines)
    {
        string head = (evidence.Checkout.TextOrNull(file) ?? "# Traceability matrix").Split(Marker)[0].TrimEnd();
        return (file, string.Join('\n', [head, "", Marker, .. lines, ""]));
    }

    private static IEnumerable<string> Hazards(Catalog catalog) => Table(
        "Hazards",
        ["Hazard", "Title", "Severity", "Mitigated by"],
        from hazard in catalog.OfKind(EntryKind.Hazard)
        let title = hazard[Field.Outside] == "" ? hazard.Title : $"{hazard.Title} (outside the checker)"
        select new[] { hazard.Id, title, hazard[Field.Severity], hazard[Field.MitigatedBy] });

    private static IEnumerable<string> Requirements(Evidence evidence) => Table(
        "Requirements",
        ["Requirement", "Title", "Hazards", "Code", "Test classes, or other evidence"],
        evidence.Requirements.SelectMany(Evidence.TargetsOf, (requirement, target) => Row(evidence, requirement, target)));

    private static string[] Row(Evidence evidence, Entry requirement, Target target)
    {
        bool whole = target.Criterion is null;
        bool needsLinks = requirement[Field.MetBy] == "" && !(whole && requirement.Criteria.Count > 0);
        string Names(IEnumerable<string> names) => names.Any() || !needsLinks
            ? string.Join(", ", names.Distinct().Order(StringComparer.Ordinal).Select(name => $"`{name}`"))
            : "**none**";

        string means = requirement[Field.MetBy] == ""
            ? ""
            : $"To be judged by {requirement[Field.MetBy]}: {requirement[Field.Evidence]}";
        string tests = Names(evidence.TestsOf(target).Select(test => test.Test.Class.Symbol));
        return
        [
            $"{target}",
            whole ? requirement.Title : "",
            whole ? string.Join(", ", evidence.Catalog.HazardsMitigatedBy(requirement).Select(hazard => hazard.Id)) : "",
            Names(evidence.CodeOf(target).Select(code => code.Symbol)),
            $"{means} {tests}".Trim(),
        ];
    }

    private static IEnumerable<string> Codes(Evidence evidence, string title, EntryKind kind) => Table(
        title,
        ["Code", "Meaning", "Requirements"],
        evidence.Catalog.OfKind(kind).Select(entry => new[] { $"`{entry.Id}`", entry.Title, entry[Field.See] }));

    private static IEnumerable<string> Table(string title, string[] head, IEnumerable<string[]> rows) =>
    [
        "",
        $"## {title}",
        "",
        .. rows.Prepend([.. head.Select(_ => "---")]).Prepend(head)
            .Select(cells => $"| {string.Join(" | ", cells.Select(cell => cell.Replace("|", "\\|").Replace("<", "&lt;")))} |"),
    ];
}
