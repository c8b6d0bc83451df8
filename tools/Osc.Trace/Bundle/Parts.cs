using Osc.Trace.Results;
using Osc.Trace.Sources;
using Osc.Trace.Strength;
using Osc.Trace.Tracing;

namespace Osc.Trace.Bundle;

/// <summary>The small pieces that every section of the bundle is made of.</summary>
internal static class Parts
{
    public static Html Link(string id) => Html.Of($"<a href=\"#{id}\">{id}</a>");

    public static Html Links(IEnumerable<string> ids) => Html.Join(", ", ids.Select(Link));

    public static Html Badge(string word) =>
        Html.Of($"<span class=\"badge {word.Replace(' ', '-')}\">{word}</span>").If(word != "");

    /// <summary>The computed status, and beside it an entry's own admission that it is not met.</summary>
    public static Html Status(string status, Entry? entry) =>
        entry?.IsNotMet() == true ? Html.Of($"{Badge(status)} {Badge("not met")}") : Badge(status);

    /// <summary>The classes of something that the search and the gaps-only filter may hide.</summary>
    public static string Item(bool gap) => gap ? "item has-gap" : "item";

    public static string Item(string status, Entry entry) => Item(status == Assessment.GapStatus || entry.IsNotMet());

    public static string AnchorOf(TestMethod test) => $"test-{test.FullName}";

    public static Html Result(LinkedTest test)
    {
        Html cases = Html.Of($" <small>{test.Result.Cases} cases</small>").If(test.Result.Cases > 1);
        Html caveat = Html.Of($" <small>may be skipped, so does not count</small>").If(test.Test.MaySkip);
        return Html.Of($"{Badge(test.Result.Outcome.Word())}{cases}{caveat}");
    }

    public static Html TestList(IEnumerable<LinkedTest> tests)
    {
        IEnumerable<Html> items = tests.Select(test =>
            Html.Of($"<li><a href=\"#{AnchorOf(test.Test)}\">{test.Test.Title}</a> {Result(test)}</li>"));
        return Html.Of($"<ul class=\"tests\">{items}</ul>").If(tests.Any());
    }

    public static Html GapList(IEnumerable<Gap> gaps) =>
        Html.Of($"<ul class=\"gaps\">{gaps.Select(gap => Html.Of($"<li>{gap}</li>"))}</ul>").If(gaps.Any());

    public static Html Strength(Figures? figures) => figures is null
        ? Html.Of($"<small>strength not measured</small>")
        : Html.Of($"<small>branches {figures.Branches}, mutants killed {Mutants(figures)}</small> {Stale(figures)}");

    public static string Mutants(Figures? figures) =>
        figures is { Unbuilt: > 0 } ? $"{figures.Mutants} ({figures.Unbuilt} more did not compile)" : $"{figures?.Mutants}";

    public static Html Stale(Figures? figures) => Badge("stale").If(figures is { Stale: true });

    public static Html Listing(Declaration declaration)
    {
        (int first, string[] lines) = declaration.Listing();
        IEnumerable<Html> numbered = lines.Select((line, index) => Html.Of($"<span><i>{first + index}</i>{line}\n</span>"));
        return Html.Of($"<pre class=\"source\">{numbered}</pre>");
    }

    public static Html Section(string id, string title, Html body) =>
        Html.Of($"<section id=\"{id}\"><h2>{title}</h2>{body}</section>\n");
}
