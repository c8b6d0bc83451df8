using Osc.Trace.Results;
using Osc.Trace.Sources;
using Osc.Trace.Strength;

namespace Osc.Trace.Tracing;

internal sealed record LinkedTest(TestMethod Test, TestResult Result)
{
    /// <summary>It passed, and no machine may skip it.</summary>
    public bool Counts => Result.Outcome == Outcome.Passed && !Test.MaySkip;
}

/// <summary>Everything that a checkout says about its safety case, joined.</summary>
internal sealed class Evidence
{
    private readonly ILookup<Target, Declaration> _code;
    private readonly ILookup<Target, LinkedTest> _tests;
    private readonly ILookup<string, LinkedTest> _raisers;

    public Evidence(Checkout checkout)
    {
        Checkout = checkout;
        Catalog = Catalog.Read(checkout.PathOf(Checkout.Entries));
        Requirements = [.. Catalog.OfKind(EntryKind.Requirement).OrderBy(entry => entry.Id[0] == 'D').ThenBy(NumberOf)];
        Sources = new SourceTree(checkout);
        Run = new TestRun(checkout);
        Rules = [.. Checklists.RulesIn(Sources)];
        Events = new EventIds(Sources);
        Confirmed = Confirmations.Read(checkout);
        Strength = new StrengthIndex(StrengthFile.Read(checkout), Sources, Catalog);
        Tests = [.. TestMethod.In(Sources).Select(test => new LinkedTest(test, Run.Of(test.Method.Project, test.FullName)))];

        _code = Pairs(Sources.Code, code => code.Links);
        _tests = Pairs(Tests, test => test.Test.Links);

        // A test raises an event only if it tests a project that can: others merely mention the number.
        ILookup<string, string> raisedIn = Sources.Code.Where(code => code.Owner == "")
            .SelectMany(Events.NamedIn, (code, id) => (code, id)).ToLookup(pair => pair.id, pair => $"{pair.code.Project}.Tests");
        _raisers =
            Pairs(Tests, test => Events.NamedIn(test.Test.Method).Where(id => raisedIn[id].Contains(test.Test.Method.Project)));
    }

    public Checkout Checkout { get; }

    public Catalog Catalog { get; }

    /// <summary>The report's by number, then the derived ones.</summary>
    public IReadOnlyList<Entry> Requirements { get; }

    public SourceTree Sources { get; }

    public TestRun Run { get; }

    public IReadOnlyList<Rule> Rules { get; }

    public EventIds Events { get; }

    public IReadOnlyDictionary<string, string> Confirmed { get; }

    public StrengthIndex Strength { get; }

    public IReadOnlyList<LinkedTest> Tests { get; }

    /// <summary>The requirement as a whole, then each of its criteria.</summary>
    public static IEnumerable<Target> TargetsOf(Entry requirement) =>
        [new Target(requirement.Id, null), .. requirement.Criteria.Select(part => new Target(requirement.Id, part.Name))];

    public IEnumerable<Declaration> CodeOf(Target target) => _code[target];

    public IEnumerable<Declaration> CodeOf(Entry requirement) => TargetsOf(requirement).SelectMany(CodeOf).Distinct();

    public IEnumerable<LinkedTest> TestsOf(Target target) => _tests[target];

    public IEnumerable<LinkedTest> TestsOf(Entry requirement) => TargetsOf(requirement).SelectMany(TestsOf).Distinct();

    public IEnumerable<LinkedTest> TestsRaising(string eventId) => _raisers[eventId];

    public bool Exists(Target target) =>
        Catalog.Find(target.Id) is { } entry
            && (target.Criterion is null || entry.Criteria.Any(part => part.Name == target.Criterion));

    private static int NumberOf(Entry entry) =>
        int.Parse(entry.Id.Split('-')[1], System.Globalization.CultureInfo.InvariantCulture);

    private static ILookup<TKey, T> Pairs<TKey, T>(IEnumerable<T> items, Func<T, IEnumerable<TKey>> keys) =>
        items.SelectMany(item => keys(item).Distinct(), (item, key) => (item, key)).ToLookup(pair => pair.key, pair => pair.item);
}
