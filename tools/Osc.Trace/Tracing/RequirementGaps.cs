using Osc.Trace.Results;
using Osc.Trace.Sources;

namespace Osc.Trace.Tracing;

/// <summary>What a requirement needs before it counts as met.</summary>
internal static class RequirementGaps
{
    /// <summary>The ways to meet a requirement other than by code and tests.</summary>
    private static readonly string[] OtherMeans = ["analysis", "benchmark", "railroad"];

    public static IEnumerable<Gap> Find(Evidence evidence) => evidence.Requirements.SelectMany(requirement =>
        (requirement[Field.MetBy] == "" ? CodeAndTests(evidence, requirement) : OtherEvidence(requirement))
        .Concat(FailedTests(evidence, requirement))
        .Concat(EvidenceExists(evidence, requirement))
        .Concat(TextIsConfirmed(evidence, requirement)));

    private static IEnumerable<Gap> CodeAndTests(Evidence evidence, Entry requirement)
    {
        foreach (Target target in Evidence.TargetsOf(requirement).Skip(requirement.Criteria.Count > 0 ? 1 : 0))
        {
            if (!evidence.CodeOf(target).Any())
            {
                yield return new("no-code", $"{target}", "no code is linked to it");
            }

            LinkedTest[] tests = [.. evidence.TestsOf(target)];
            if (!tests.Any(test => test.Counts))
            {
                yield return new("no-passing-test", $"{target}", WhyNoneCounts(tests));
            }
        }
    }

    private static string WhyNoneCounts(LinkedTest[] tests) => tests switch
    {
        [] => "no test is linked to it",
        _ when tests.All(test => test.Test.MaySkip) =>
            $"it rests only on tests that may be skipped, such as {tests[0].Test.Name}",
        _ => $"none of its tests passed: {tests[0].Test.Name} is marked \"{tests[0].Result.Outcome.Word()}\"",
    };

    private static IEnumerable<Gap> FailedTests(Evidence evidence, Entry requirement) =>
        from target in Evidence.TargetsOf(requirement)
        from test in evidence.TestsOf(target)
        where test.Result.Outcome == Outcome.Failed
        select new Gap("failed-test", $"{target}", $"{test.Test.Name} failed");

    private static IEnumerable<Gap> OtherEvidence(Entry requirement)
    {
        if (!OtherMeans.Contains(requirement[Field.MetBy]))
        {
            throw new InputException(
                $"{requirement.Place}: \"{Field.MetBy}\": {Spelling.Suggest(requirement[Field.MetBy], OtherMeans)}");
        }

        return requirement.List(Field.Evidence).Length == 0
            ? [new Gap("no-evidence", requirement.Id, $"it is met by {requirement[Field.MetBy]}, but points at no evidence")]
            : [];
    }

    private static IEnumerable<Gap> EvidenceExists(Evidence evidence, Entry requirement) =>
        from pointer in requirement.List(Field.Evidence)
        where evidence.Catalog.Find(pointer) is null && Documents.Excerpt(evidence.Checkout, pointer) is null
        select new Gap("no-evidence", requirement.Id, $"its evidence {pointer} does not exist");

    private static IEnumerable<Gap> TextIsConfirmed(Evidence evidence, Entry requirement)
    {
        string? confirmed = evidence.Confirmed.GetValueOrDefault(requirement.Id);
        string cause = confirmed is null ? "its links were never confirmed" : "its text changed after its links were confirmed";
        return confirmed == Fingerprint.Of(requirement)
            ? []
            : [new Gap("unconfirmed", requirement.Id,
                $"{cause}; reread them, then run \"tools/trace confirm {requirement.Id}\"")];
    }
}
