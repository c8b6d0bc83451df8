using Microsoft.CodeAnalysis.CSharp.Syntax;
using Osc.Trace.Sources;

namespace Osc.Trace.Tracing;

/// <summary>Hazards, rules and events that nothing is joined to, and links that join nothing.</summary>
internal static class LinkGaps
{
    public static IEnumerable<Gap> Find(Evidence evidence) =>
    [
        .. Hazards(evidence), .. Rules(evidence), .. Attributes(evidence), .. Citations(evidence), .. Events(evidence),
        .. Explanations(evidence),
    ];

    private static IEnumerable<Gap> Hazards(Evidence evidence)
    {
        foreach (Entry hazard in evidence.Catalog.OfKind(EntryKind.Hazard))
        {
            // A condition on the railroad is enough only for a hazard that is declared to lie outside the checker.
            ILookup<EntryKind?, string> kinds =
                hazard.List(Field.MitigatedBy).ToLookup(id => evidence.Catalog.Find(Target.Parse(id).Id)?.Kind);
            if (!kinds.Contains(EntryKind.Requirement) && !(kinds.Contains(EntryKind.Condition) && hazard[Field.Outside] != ""))
            {
                yield return new(
                    "no-mitigation", hazard.Id, "no requirement mitigates it, nor is it left to a condition on the railroad");
            }
        }
    }

    private static IEnumerable<Gap> Rules(Evidence evidence) => evidence.Rules.Count == 0
        ? [new Gap("rule-without-requirement", "Checklist", "no checklist was found, so no rule could be checked")]
        : from rule in evidence.Rules
          where rule.Methods.Count == 0 || rule.Methods.Any(method => method.Links.Count == 0)
          select new Gap(
              "rule-without-requirement",
              rule.Methods.Count == 0 ? rule.Checklist.Symbol : rule.Methods[0].Symbol,
              $"{rule.Checklist.Place} lists {Spelling.Shorten(rule.Written)}, which is no method with a [Requirement]");

    private static IEnumerable<Gap> Attributes(Evidence evidence)
    {
        HashSet<Declaration> tests = [.. evidence.Tests.SelectMany(test => new[] { test.Test.Method, test.Test.Class })];
        foreach (Declaration declaration in evidence.Sources.Declarations.Where(declaration => declaration.Links.Count > 0))
        {
            foreach (Target link in declaration.Links.Where(link =>
                !evidence.Exists(link) || evidence.Catalog.Find(link.Id)!.Kind != EntryKind.Requirement))
            {
                yield return new("link-to-nothing", declaration.Symbol,
                    $"{declaration.Place} names {link}, which is no requirement or criterion");
            }

            if (declaration.IsInTests && !tests.Contains(declaration)
                && !(declaration.Syntax is ClassDeclarationSyntax && tests.Any(declaration.Holds)))
            {
                yield return new("link-to-nothing", declaration.Symbol, $"{declaration.Place} has a link, but is no test");
            }
        }
    }

    private static IEnumerable<Gap> Citations(Evidence evidence)
    {
        IEnumerable<(string Subject, string Cited)> cited =
        [
            .. evidence.Catalog.Entries.SelectMany(entry => CitedBy(entry).Select(id => (entry.Id, id))),
            .. Documents.Pages(evidence.Checkout)
                .SelectMany(page => CitedIn(evidence.Checkout.TextOrNull(page)!).Select(id => (page, id))),
        ];
        return cited.Distinct().Where(pair => !evidence.Exists(Target.Parse(pair.Cited)))
            .Select(pair => new Gap("link-to-nothing", pair.Subject, $"it cites {pair.Cited}, which does not exist"));
    }

    private static IEnumerable<string> CitedBy(Entry entry) =>
    [
        .. CitedIn(entry.FullText),
        .. entry.List(Field.MitigatedBy),
        .. entry.List(Field.See),
    ];

    private static IEnumerable<string> CitedIn(string text) => Entry.Citation.Matches(text).Select(match => match.Value);

    /// <summary>No test can kill a mutant that changes nothing, so this also shows a measurement that has gone wrong.</summary>
    private static IEnumerable<Gap> Explanations(Evidence evidence) =>
        from entry in evidence.Catalog.OfKind(EntryKind.Survivor)
        from id in entry.List(Field.Mutants).Except(evidence.Strength.File.Survivors.Select(survivor => survivor.Id))
        select new Gap("link-to-nothing", entry.Id, $"it explains mutant {id}, which did not survive the last measurement");

    private static IEnumerable<Gap> Events(Evidence evidence) =>
    [
        .. from id in evidence.Events.All
           where evidence.Catalog.Find(id) is null
           select new Gap("link-to-nothing", id, "EventId has it, but the safety case does not"),
        .. from entry in evidence.Catalog.OfKind(EntryKind.Event)
           where !evidence.TestsRaising(entry.Id).Any(test => test.Counts)
           select new Gap("event-not-raised", entry.Id, "no passing test raises it"),
    ];
}
