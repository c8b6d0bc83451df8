using Osc.Trace.Results;
using Osc.Trace.Sources;
using Osc.Trace.Tracing;
using static Osc.Trace.Bundle.Parts;

namespace Osc.Trace.Bundle;

/// <summary>The matrix in both directions: from requirements, and back from code and from tests.</summary>
internal sealed class Matrices(Assessment assessment)
{
    private readonly Evidence _evidence = assessment.Evidence;

    public Html Hazards() => Html.Table(
        ["Hazard", "Title", "Severity", "Status"],
        from hazard in _evidence.Catalog.OfKind(EntryKind.Hazard)
        let status = assessment.StatusOf(hazard)
        select Html.Row(Item(status, hazard), Link(hazard.Id), hazard.Title, hazard[Field.Severity], Badge(status)));

    public Html FromRequirements() => Html.Table(
        ["Requirement", "Title", "Hazards", "Code", "Tests", "Status"],
        from requirement in _evidence.Requirements
        let status = assessment.StatusOf(requirement)
        let hazards = _evidence.Catalog.HazardsMitigatedBy(requirement).Select(hazard => hazard.Id)
        let code = _evidence.CodeOf(requirement).Select(code => code.Symbol.Split('.')[0]).Distinct()
        let tests = Summary.Tally(_evidence.TestsOf(requirement).Select(test => test.Result.Outcome.Word()))
        select Html.Row(
            Item(status, requirement),
            Link(requirement.Id), requirement.Title, Links(hazards), string.Join(", ", code), tests,
            Status(status, requirement)));

    public Html FromCode()
    {
        HashSet<Declaration> rules = [.. _evidence.Rules.SelectMany(rule => rule.Methods)];
        return Html.Table(
            ["Code", "Requirements", "Hazards", "Branches taken", "Mutants killed"],
            from code in _evidence.Sources.Code
            where code.Links.Count > 0 || rules.Contains(code)
            let figures = _evidence.Strength.Of(code)
            let hazards =
                _evidence.Catalog.OfKind(EntryKind.Hazard).Where(hazard => Mitigates(code, hazard)).Select(hazard => hazard.Id)
            select Html.Of($"""
                <tr class="{Item(code.Links.Count == 0 || HasGap(code.Links))}">
                <td><b>{code.Symbol}</b> {Badge("rule").If(rules.Contains(code))}<br><small>{code.Place}</small></td>
                <td>{LinksOf(code.Links)}</td><td>{Links(hazards)}</td>
                <td>{figures?.Branches}</td><td>{Mutants(figures)} {Stale(figures)}</td></tr>
                """));
    }

    public Html FromTests()
    {
        HashSet<LinkedTest> raisers = [.. _evidence.Events.All.SelectMany(_evidence.TestsRaising)];
        return Html.Table(
            ["Test", "Requirements", "Result"],
            from test in _evidence.Tests
            where test.Test.Links.Count > 0 || raisers.Contains(test)
            let gap = test.Result.Outcome == Outcome.Failed || (!test.Counts && HasGap(test.Test.Links))
            select Html.Of($"""
                <tr id="{AnchorOf(test.Test)}" class="{Item(gap)}">
                <td><details><summary>{test.Test.Title}</summary>
                <small>{test.Test.Method.Place}</small>{Listing(test.Test.Method)}</details></td>
                <td>{LinksOf(test.Test.Links)}</td><td>{Result(test)}</td></tr>
                """));
    }

    private static bool Mitigates(Declaration code, Entry hazard) =>
        code.Links.Any(link => hazard.List(Field.MitigatedBy).Any(cited => cited == link.Id || cited == $"{link}"));

    private Html LinksOf(IEnumerable<Target> links) =>
        Html.Join(", ", links.Select(link => _evidence.Exists(link) ? Link($"{link}") : Html.Of($"{link}")));

    private bool HasGap(IEnumerable<Target> links) => links.Any(link => assessment.StatusOf(link) == Assessment.GapStatus);
}
