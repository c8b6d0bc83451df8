using System.Security.Cryptography;
using System.Text;
using Osc.Trace.Exports;
using Osc.Trace.Tracing;
using static Osc.Trace.Bundle.Parts;

namespace Osc.Trace.Bundle;

/// <summary>Writes all that an auditor takes away: one page that needs no network, and the same facts for other tools.</summary>
internal sealed class AuditBundle(Assessment assessment, Baseline? since)
{
    public const string Page = "index.html";

    private readonly Evidence _evidence = assessment.Evidence;
    private readonly EntryCards _cards = new(assessment);
    private readonly Baseline _baseline = Baseline.Of(assessment, assessment.Evidence.Checkout.Commit());

    public void Write(string folder)
    {
        string page = Render().Markup;
        Directory.CreateDirectory(folder);
        File.WriteAllText(Path.Combine(folder, Page), page);
        File.WriteAllText(Path.Combine(folder, Baseline.FileName), _baseline.ToJson());
        new ReqIfExport(assessment, _baseline.Commit, DateTimeOffset.UtcNow).Document()
            .Save(Path.Combine(folder, "safety-case.reqif"));

        // Excel reads a CSV file as UTF-8 only if it starts with a byte-order mark.
        using var csv = new StreamWriter(Path.Combine(folder, "matrix.csv"), append: false, new UTF8Encoding(true));
        CsvExport.Write(assessment, csv);
    }

    private static Html Asset(string name)
    {
        using var reader = new StreamReader(typeof(AuditBundle).Assembly.GetManifestResourceStream(name)!);
        return new Html(reader.ReadToEnd().ReplaceLineEndings("\n"));
    }

    private Html Render()
    {
        Html script = Asset("bundle.js");
        string hash = Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script.Markup)));
        var sections = Sections().ToList();
        return Html.Of($"""
            <!doctype html>
            <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy"
              content="default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-{hash}'">
            <title>Office Safety Checker: audit bundle</title><style>{Asset("bundle.css")}{PageFooter()}</style></head><body>
            <nav><div id="filters"><input id="search" type="search" placeholder="Search" aria-label="Search">
            <label><input id="gaps-only" type="checkbox"> Gaps only</label><output id="matches"></output></div>
            {sections.Select(section => Html.Of($"<a href=\"#{section.Id}\">{section.Title}</a>"))}</nav>
            <main><h1>Office Safety Checker: audit bundle</h1><p>Commit <code>{_baseline.Commit}</code></p>
            <p id="filtered" class="verdict has-gap" hidden></p>
            {sections.Select(section => Section(section.Id, section.Title, section.Body))}</main>
            <script>{script}</script></body></html>

            """);
    }

    // A loose sheet of a printout still says what it is evidence of.
    private Html PageFooter() => Html.Of($$"""@page { @bottom-left { content: "Commit {{_baseline.Commit}}"; } }""");

    private IEnumerable<(string Id, string Title, Html Body)> Sections()
    {
        var matrices = new Matrices(assessment);
        yield return ("summary", "Summary", Summary.Of(assessment));
        if (since is not null)
        {
            yield return ("changes", "Changes", Changes(since));
        }

        IEnumerable<string> pages = Documents.Pages(_evidence.Checkout).Select(page => _evidence.Checkout.TextOrNull(page)!);
        yield return ("argument", "Argument", Html.Of($"{pages.Select(page => Prose.Page(page, 2))}"));
        yield return ("hazards", "Hazards", Html.Of($"{matrices.Hazards()}{Cards(EntryKind.Hazard)}"));
        yield return ("matrix", "Matrix", matrices.FromRequirements());
        yield return ("requirements", "Requirements", Html.Of($"{_evidence.Requirements.Select(_cards.Of)}"));
        yield return ("code", "From code", matrices.FromCode());
        yield return ("tests", "From tests", matrices.FromTests());
        yield return ("survivors", "Surviving mutants", Html.Of($"{Cards(EntryKind.Survivor)}{Survivors()}"));
        yield return ("events", "Events and reasons", Html.Of($"{Cards(EntryKind.Event)}{Cards(EntryKind.Reason)}"));
        yield return ("conditions", "Conditions", Cards(EntryKind.Condition));
        yield return ("dependencies", "Dependencies", Dependencies());
    }

    private Html Cards(EntryKind kind) => Html.Of($"{_evidence.Catalog.OfKind(kind).Select(_cards.Of)}");

    private Html Changes(Baseline old)
    {
        IEnumerable<Html> rows =
            from change in _baseline.Since(old)
            let id = _evidence.Catalog.Find(change.Id) is null ? Html.Of($"{change.Id}") : Link(change.Id)
            select Html.Row("item", id, change.What, change.Detail);
        Html table = Html.Table(["Entry", "Change", "Detail"], rows);
        return Html.Of($"<p>Differences from commit <code>{old.Commit}</code>: {rows.Count()}.</p>{table}");
    }

    private Html Survivors() => Html.Table(
        ["Code", "Change that no test noticed"],
        _evidence.Strength.File.Survivors.Select(survivor => Html.Row("item", survivor.Symbol, _cards.Mutant(survivor))));

    private Html Dependencies() => Html.Table(
        ["Package", "Version", "Licence", "Used by"],
        from package in Dependency.Of(_evidence.Checkout)
        let users = package.Projects.Length == 0 ? "tests and tools only" : string.Join(", ", package.Projects)
        select Html.Row("item", package.Name, package.Version, package.Licence, users));
}
