using System.Text.RegularExpressions;
using Markdig;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace Osc.Trace.Bundle;

/// <summary>Markdown as HTML that loads nothing and runs nothing, with each cited entry as a link.</summary>
internal static class Prose
{
    private static readonly MarkdownPipeline Pipeline = new MarkdownPipelineBuilder().UsePipeTables().DisableHtml().Build();

    /// <param name="depth">How many levels to push its headings down.</param>
    public static Html Page(string markdown, int depth)
    {
        MarkdownDocument document = Markdown.Parse(markdown, Pipeline);
        foreach (HeadingBlock heading in document.Descendants<HeadingBlock>())
        {
            heading.Level = Math.Min(6, heading.Level + depth);
        }

        // The bundle stands alone, so links to other files keep only their words.
        foreach (Inline link in document.Descendants<Inline>().Where(inline => inline is LinkInline or AutolinkInline).ToList())
        {
            link.ReplaceBy(link is AutolinkInline address ? new LiteralInline(address.Url) : new ContainerInline());
        }

        return new Html(Entry.Citation.Replace(document.ToHtml(Pipeline), Link));
    }

    public static Html Paragraphs(string text) => Page(text.Replace("\n", "\n\n"), 3);

    public static Html Line(string text) => new(Page(text, 3).Markup.Replace("<p>", "").Replace("</p>", "").Trim());

    private static string Link(Match citation) => $"<a href=\"#{citation.Value}\">{citation.Value}</a>";
}
