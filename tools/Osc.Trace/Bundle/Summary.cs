using System.Globalization;
using Osc.Trace.Results;
using Osc.Trace.Sources;
using Osc.Trace.Strength;
using Osc.Trace.Tracing;
using static Osc.Trace.Bundle.Parts;

namespace Osc.Trace.Bundle;

/// <summary>The first screen of the bundle: the gaps, the departures from the report, then the counts.</summary>
internal static class Summary
{
    public static Html Of(Assessment assessment) => Html.Of($"""
        {Gaps(assessment)}
        {Departed(Departures.In(assessment.Evidence))}
        <h3>What was traced</h3>{Counts(assessment)}
        <p class="legend">{Badge("tested")} has code and a passing test for every criterion.
        {Badge("analysis")}, {Badge("benchmark")} and {Badge("railroad")} cannot be shown by a test, and point at other evidence.
        {Badge("mitigated")} has no gap in any mitigation. {Badge("outside")} cannot be prevented by the checker.</p>
        <h3>Would the tests notice a fault?</h3>{Strength(assessment.Evidence.Strength)}
        <h3>Test run</h3>{Html.Table(["Project", "Run at (UTC)", "Cases"], assessment.Evidence.Run.ByProject.Select(Run))}
        """);

    public static string Tally(IEnumerable<string> words) =>
        string.Join(
            ", ", words.CountBy(word => word).OrderByDescending(pair => pair.Value).Select(pair => $"{pair.Value} {pair.Key}"));

    private static Html Gaps(Assessment assessment)
    {
        Html Subject(Gap gap) =>
            assessment.Evidence.Exists(Target.Parse(gap.Subject)) ? Link(gap.Subject) : Html.Of($"{gap.Subject}");
        IEnumerable<Html> rows = assessment.Gaps.Select(gap => Html.Row("", gap.Kind, Subject(gap), gap.Detail));
        Html table = Html.Table(["Gap", "Where", "What is missing"], rows);
        return assessment.Gaps.Count == 0
            ? Html.Of($"""
                <p class="verdict">No gaps in the trace. <a href="#argument">The argument</a> says what this does not show.</p>
                """)
            : Html.Of($"<p class=\"verdict has-gap\">Gaps: {assessment.Gaps.Count}</p>{table}");
    }

    private static Html Departed(Entry[] departures)
    {
        string[] notMet = [.. departures.Where(Departures.IsNotMet).Select(entry => entry.Id)];
        IEnumerable<Html> rows = departures.Select(entry => Html.Row(
            "", Html.Of($"{Link(entry.Id)} {Badge("not met").If(entry.IsNotMet())}"), entry.Title,
            Prose.Line(entry[Field.Departure])));
        return Html.Of($"""
            <div id="departures">{Html.Of($"<p class=\"verdict has-gap\">Not met: {Links(notMet)}</p>").If(notMet.Length > 0)}
            <h3>Departures from the report: {departures.Length}</h3>
            {Html.Table(["Requirement", "Title", "Departure"], rows).If(departures.Length > 0)}</div>
            """);
    }

    private static Html Counts(Assessment assessment)
    {
        Evidence evidence = assessment.Evidence;
        ILookup<bool, Entry> derived = evidence.Requirements.ToLookup(entry => entry[Field.Source] == "");
        Html Row(string name, string anchor, IEnumerable<Entry> entries) =>
            Html.Row(
                "", Html.Of($"<a href=\"#{anchor}\">{name}</a>"), entries.Count(), Tally(entries.Select(assessment.StatusOf)));
        return Html.Table(
            ["Entries", "Count", "Status"],
            [
                Row("Hazards", "hazards", evidence.Catalog.OfKind(EntryKind.Hazard)),
                Row("Requirements of the report", "matrix", derived[false]),
                Row("Derived requirements", "matrix", derived[true]),
                Row("Events", "events", evidence.Catalog.OfKind(EntryKind.Event)),
                Row("Conditions on the railroad", "conditions", evidence.Catalog.OfKind(EntryKind.Condition)),
            ]);
    }

    private static Html Strength(StrengthIndex strength) => !strength.Projects.Any()
        ? Html.Of($"<p>Branch coverage and mutation have not been measured.</p>")
        : Html.Table(
            ["Project", "Branches taken", "Mutants killed", "Did not compile", "Survivors", "Measurement"],
            from project in strength.Projects
            let figures = strength.OfProject(project)
            let survivors = strength.File.Survivors.Where(survivor => StrengthIndex.ProjectOf(survivor.File) == project)
            let tally =
                Tally(survivors.Select(survivor => strength.ExplanationOf(survivor) is null ? "unexplained" : "explained"))
            select Html.Of($"""
                <tr><td>{project}</td><td>{figures.Branches.WithPercent()}</td><td>{figures.Mutants.WithPercent()}</td>
                <td>{figures.Unbuilt}</td><td><a href="#survivors">{tally}</a></td>
                <td>{Badge(figures.Stale ? "stale" : "current")}</td></tr>
                """));

    private static Html Run(KeyValuePair<string, ResultFile> run)
    {
        string time = run.Value.Started.UtcDateTime.ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture);
        string tally = Tally(run.Value.Cases.Select(outcome => outcome.Word()));
        return Html.Row("", run.Key, time, tally);
    }
}
