using System.Net;
using System.Runtime.CompilerServices;
using System.Text;

namespace Osc.Trace.Bundle;

/// <summary>In <c>Html.Of($"...")</c> the literal parts are markup, and what fills a hole is text unless it is Html.</summary>
internal readonly record struct Html(string Markup)
{
    public static Html Empty => new("");

    public static Html Of(Builder builder) => new(builder.Markup);

    public static Html Join(string separator, IEnumerable<Html> parts) =>
        new(string.Join(separator, parts.Select(part => part.Markup)));

    public static Html Table(string[] head, IEnumerable<Html> rows) =>
        Of($"<table><thead><tr>{head.Select(cell => Of($"<th>{cell}</th>"))}</tr></thead><tbody>{rows}</tbody></table>");

    public static Html Row(string classes, params object?[] cells) =>
        Of($"<tr class=\"{classes}\">{cells.Select(cell => Of($"<td>{cell}</td>"))}</tr>");

    public Html If(bool shown) => shown ? this : Empty;

    [InterpolatedStringHandler]
    internal readonly struct Builder(int literalLength, int formattedCount)
    {
        private readonly StringBuilder _markup = new(literalLength + formattedCount);

        public string Markup => _markup.ToString();

        public void AppendLiteral(string markup) => _markup.Append(markup);

        public void AppendFormatted<T>(T value) => _markup.Append(value switch
        {
            Html html => html.Markup,
            IEnumerable<Html> parts => Join("", parts).Markup,
            _ => WebUtility.HtmlEncode($"{value}"),
        });
    }
}
