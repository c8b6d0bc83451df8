using Osc.Trace.Sources;
using Osc.Trace.Strength;
using Osc.Trace.Tracing;
using static Osc.Trace.Bundle.Parts;

namespace Osc.Trace.Bundle;

/// <summary>An entry with all that it is joined to: for a hazard its mitigations, for a requirement its code and tests.</summary>
internal sealed class EntryCards(Assessment assessment)
{
    private const int LongestOpenListing = 40;

    private readonly Evidence _evidence = assessment.Evidence;

    public Html Of(Entry entry)
    {
        string status = assessment.StatusOf(entry);
        Html body = entry.Kind switch
        {
            EntryKind.Hazard =>
                Html.Table(["Mitigated by", "What it demands", "Status"], entry.List(Field.MitigatedBy).Select(Mitigation)),
            EntryKind.Requirement => Html.Join("", entry.List(Field.Evidence).Select(Excerpt)
                .Concat(Evidence.TargetsOf(entry).Select(target => Part(entry, target)))),
            EntryKind.Event => TestList(_evidence.TestsRaising(entry.Id)),
            _ => Html.Empty,
        };
        return Html.Of($"""
            <article id="{entry.Id}" class="{Item(status, entry)}">
            <h3>{entry.Id}: {entry.Title} {Status(status, entry)}</h3>
            {GapList(assessment.GapsOf(entry.Id))}{Prose.Paragraphs(entry.Text)}<dl>{Fields(entry)}</dl>{body}</article>

            """);
    }

    private IEnumerable<Html> Fields(Entry entry)
    {
        string[] hazards = [.. _evidence.Catalog.HazardsMitigatedBy(entry).Select(hazard => hazard.Id)];
        return entry.Fields.Where(field => field.Key != Field.MitigatedBy)
            .Select(field => Html.Of($"<dt>{field.Key}</dt><dd>{Prose.Line(field.Value)}</dd>"))
            .Append(Html.Of($"<dt>Mitigates</dt><dd>{Links(hazards)}</dd>").If(hazards.Length > 0));
    }

    private Html Mitigation(string cited)
    {
        var target = Target.Parse(cited);
        Entry? entry = _evidence.Catalog.Find(target.Id);
        string demand = entry?.Criteria.FirstOrDefault(part => part.Name == target.Criterion) is { } criterion
            ? $"{entry.Title}: {criterion.Text}"
            : entry?.Title ?? "";
        return Html.Row("", Link(cited), Prose.Line(demand), Status(assessment.StatusOf(target), entry));
    }

    private Html Excerpt(string pointer) => Documents.Excerpt(_evidence.Checkout, pointer) switch
    {
        null => Html.Empty,
        string text when pointer.Contains(".md", StringComparison.Ordinal) =>
            Html.Of($"<details><summary>Evidence: {pointer}</summary>{Prose.Page(text, 3)}</details>"),
        string text => Html.Of($"<details><summary>Evidence: {pointer}</summary><pre>{text}</pre></details>"),
    };

    private Html Part(Entry requirement, Target target)
    {
        Html links = Html.Of($"{_evidence.CodeOf(target).Select(Code)}{TestList(_evidence.TestsOf(target))}");
        string[] hazards = [.. _evidence.Catalog.HazardsMitigatedBy(requirement)
            .Where(hazard => hazard.List(Field.MitigatedBy).Intersect([target.Id, $"{target}"]).Any())
            .Select(hazard => hazard.Id)];
        return requirement.Criteria.FirstOrDefault(part => part.Name == target.Criterion) is { } criterion
            ? Html.Of($"""
                <div class="criterion" id="{target}"><h4>{target} {Badge(assessment.StatusOf(target))}</h4>
                <p><small>Part of {Link(requirement.Id)}: {requirement.Title}.
                {Html.Of($"Mitigates {Links(hazards)}.").If(hazards.Length > 0)}</small></p>
                {Prose.Paragraphs(criterion.Text)}{links}</div>
                """)
            : links;
    }

    private Html Code(Declaration code)
    {
        Html open = new Html(" open").If(code.LastLine - code.FirstLine < LongestOpenListing);
        IEnumerable<Html> survivors =
            _evidence.Strength.SurvivorsIn(code).Select(survivor => Html.Of($"<li>Survived: {Mutant(survivor)}</li>"));
        return Html.Of($"""
            <details{open}><summary><b>{code.Symbol}</b> <small>{code.Place}</small>
            {Parts.Strength(_evidence.Strength.Of(code))}</summary>
            {Listing(code)}{Html.Of($"<ul class=\"survivors\">{survivors}</ul>").If(survivors.Any())}</details>
            """);
    }

    public Html Mutant(Survivor survivor)
    {
        Html why = _evidence.Strength.ExplanationOf(survivor) is { } entry ? Html.Of($"{Link(entry.Id)} {entry.Title}") : Badge(
            "unexplained");
        Html change = Html.Of($"<code>{survivor.Original}</code> changed to <code>{survivor.Replacement}</code>");
        return Html.Of($"{change} <small>{survivor.Id}</small> {why}");
    }
}
