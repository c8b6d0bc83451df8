using System.Globalization;
using System.Net;
using System.Runtime.CompilerServices;
using System.Text;
using Osc.Files;

namespace Osc.Reports;

/// <summary>
/// HTML or SVG under construction. Only the literal parts of an interpolated string are markup; every value is escaped,
/// so that no text can be written unescaped by mistake.
/// </summary>
internal sealed class Markup
{
    private readonly StringBuilder _text = new();

    /// <summary>Adds a line. The compiler has the handler write it before this is called.</summary>
    public void Add([InterpolatedStringHandlerArgument("")] Writer _) => _text.Append('\n');

    /// <summary>Adds the project's own style sheet or script, or JSON in which no tag can stand.</summary>
    public void AddTrusted(string startTag, string content, string endTag) =>
        _text.Append(startTag).Append(content).Append(endTag);

    /// <summary>A table with a row of headings, or a sentence where there are no rows.</summary>
    public void Table<T>(string caption, string[] headings, IReadOnlyCollection<T> rows, string ifEmpty, Action<T> writeRow)
    {
        if (rows.Count == 0)
        {
            Add($"<p class='quiet'>{ifEmpty}</p>");
            return;
        }

        Add($"<div class='scroll'><table aria-label='{caption}'><thead><tr>");
        foreach (string heading in headings)
        {
            Add($"<th scope='col'>{heading}</th>");
        }

        Add($"</tr></thead><tbody>");
        foreach (T row in rows)
        {
            writeRow(row);
        }

        Add($"</tbody></table></div>");
    }

    public void Row(params ReadOnlySpan<string?> cells)
    {
        Add($"<tr>");
        foreach (string? cell in cells)
        {
            Add($"<td>{cell}</td>");
        }

        Add($"</tr>");
    }

    public override string ToString() => _text.ToString();

    [InterpolatedStringHandler]
    internal readonly struct Writer
    {
        private readonly StringBuilder _text;

        public Writer(int literalLength, int formattedCount, Markup target)
        {
            _ = (literalLength, formattedCount);
            _text = target._text;
        }

        public void AppendLiteral(string markup) => _text.Append(markup);

        public void AppendFormatted(string? text) => _text.Append(WebUtility.HtmlEncode(TerminalText.Escape(text ?? "")));

        /// <summary>A coordinate.</summary>
        public void AppendFormatted(double value) => AppendFormatted(value, "0.#");

        public void AppendFormatted<T>(T value, string? format = null) =>
            AppendFormatted(
                value is IFormattable number ? number.ToString(format, CultureInfo.InvariantCulture) : value?.ToString());
    }
}
