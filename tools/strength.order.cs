using System.Reflection;
using Xunit;
using Xunit.Sdk;
using Xunit.v3;

[assembly: LastKillerFirst]
[assembly: TestCollectionOrderer(typeof(LastKillerFirstAttribute))]
[assembly: TestCaseOrderer(typeof(LastKillerFirstAttribute))]

/// <summary>
/// Built into the tests that tools/strength runs. A run stops at its first failure, and mutants come in the order of the
/// source, so the test that ended one run will most likely end the next. Only the order changes: no test is left out.
/// </summary>
internal sealed class LastKillerFirstAttribute : BeforeAfterTestAttribute, ITestCollectionOrderer, ITestCaseOrderer
{
    private static readonly Dictionary<string, int> LastEnded = [];
    private static ITestCase? s_latest;
    private static int s_run;

    public override void Before(MethodInfo methodUnderTest, IXunitTest test) => s_latest = test.TestCase;

    public IReadOnlyCollection<T> OrderTestCollections<T>(IReadOnlyCollection<T> collections)
        where T : ITestCollection
    {
        ForgetCaches();
        if (s_latest is not null)
        {
            LastEnded[s_latest.UniqueID] = LastEnded[s_latest.TestCollection.UniqueID] = ++s_run;
        }

        return [.. collections.OrderByDescending(collection => LastEnded.GetValueOrDefault(collection.UniqueID))];
    }

    public IReadOnlyCollection<T> OrderTestCases<T>(IReadOnlyCollection<T> cases)
        where T : notnull, ITestCase => [.. cases.OrderByDescending(test => LastEnded.GetValueOrDefault(test.UniqueID))];

    /// <summary>One process tries many mutants, and a table built under one would fail the tests of later ones.</summary>
    private static void ForgetCaches()
    {
        string tested = typeof(LastKillerFirstAttribute).Assembly.GetName().Name![..^".Tests".Length];
        foreach (FieldInfo cache in Assembly.Load(tested).GetTypes()
            .SelectMany(type => type.GetFields(BindingFlags.Static | BindingFlags.NonPublic))
            .Where(field => field.FieldType.Name == "ConditionalWeakTable`2"))
        {
            cache.FieldType.GetMethod("Clear")!.Invoke(cache.GetValue(null), null);
        }
    }
}
