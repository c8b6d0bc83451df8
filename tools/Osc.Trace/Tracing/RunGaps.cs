using Osc.Trace.Results;

namespace Osc.Trace.Tracing;

/// <summary>Reasons not to trust the test run as a whole.</summary>
internal static class RunGaps
{
    public static IEnumerable<Gap> Find(Evidence evidence)
    {
        foreach (string project in evidence.Tests.Select(test => test.Test.Method.Project).Distinct())
        {
            if (!evidence.Run.ByProject.TryGetValue(project, out ResultFile? results))
            {
                yield return new("stale-results", project, "it has no results; run \"dotnet test --logger trx\"");
            }
            else if (FileChangedAfter(evidence, results.Started) is { } newer)
            {
                yield return new(
                    "stale-results", project, $"{newer} changed after its tests ran; run \"dotnet test --logger trx\"");
            }
        }

        foreach (LinkedTest test in evidence.Tests.Where(test =>
            test.Result.Outcome == Outcome.Failed && test.Test.Links.Count == 0))
        {
            yield return new("failed-test", test.Test.Name, "it failed");
        }
    }

    private static string? FileChangedAfter(Evidence evidence, DateTimeOffset time) =>
        evidence.Sources.Files.FirstOrDefault(file => File.GetLastWriteTimeUtc(evidence.Checkout.PathOf(file)) > time);
}
