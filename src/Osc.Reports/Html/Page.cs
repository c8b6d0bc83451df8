using System.Security.Cryptography;
using System.Text;

namespace Osc.Reports;

/// <summary>
/// What the two pages share: the frame, the style sheet, and a policy under which nothing else can load or run.
/// </summary>
internal static class Page
{
    private static readonly string Style = Asset("page.css");

    public static string Policy { get; } =
        $"default-src 'none'; img-src data:; style-src {HashOf(Style)}; base-uri 'none'; form-action 'self'";

    public static string Asset(string name)
    {
        using var reader = new StreamReader(typeof(Page).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }

    public static string HashOf(string content) =>
        $"'sha256-{Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(content)))}'";

    /// <summary>Writes up to the open <c>main</c> element.</summary>
    /// <param name="sections">The headings that the page has, for its navigation.</param>
    public static Markup Begin(string title, string subtitle, string policy, string[] sections, int? refreshSeconds = null)
    {
        var html = new Markup();
        html.Add($"<!doctype html><html lang='en'><head><meta charset='utf-8'>");
        html.Add($"<meta name='viewport' content='width=device-width, initial-scale=1'><link rel='icon' href='data:,'>");
        html.Add($"<meta http-equiv='Content-Security-Policy' content='{policy}'><title>{title} - Office Safety Checker</title>");
        if (refreshSeconds is { } seconds)
        {
            html.Add($"<meta http-equiv='refresh' content='{seconds}'>");
        }

        html.AddTrusted("<style>", Style, "</style>");
        html.Add(
            $"</head><body><header><div><p class='product'>Office Safety Checker</p><h1>{title}</h1><p>{subtitle}</p></div>");
        html.Add($"<nav aria-label='Sections'>");
        foreach (string section in sections)
        {
            html.Add($"<a href='#{AnchorOf(section)}'>{section}</a>");
        }

        html.Add($"</nav></header><main>");
        Legend.Patterns(html);
        return html;
    }

    public static void Section(this Markup html, string heading, Action content)
    {
        html.Add($"<section id='{AnchorOf(heading)}'><h2>{heading}</h2>");
        content();
        html.Add($"</section>");
    }

    public static string End(this Markup html)
    {
        html.Add($"</main></body></html>");
        return html.ToString();
    }

    private static string AnchorOf(string heading) =>
        string.Concat(heading.Select(c => char.IsAsciiLetter(c) ? char.ToLowerInvariant(c) : '-'));
}
