using Osc.Files;

namespace Osc.Messages;

/// <summary>Text on the wire is printable ASCII.</summary>
internal static class PrintableText
{
    public static bool Holds(ReadOnlySpan<char> text) => !text.ContainsAnyExceptInRange(' ', '~');

    /// <summary>Quotes any text for an error, shortened, with all else spelt out.</summary>
    public static string Quote(string text) =>
        $"\"{string.Concat(Spelling.Shorten(text).Select(c => Holds([c]) ? c.ToString() : $"\\u{(int)c:X4}"))}\"";
}
