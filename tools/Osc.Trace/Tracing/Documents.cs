using System.Text.RegularExpressions;

namespace Osc.Trace.Tracing;

/// <summary>The prose of the safety case, and the pages that requirements point at as evidence.</summary>
internal static partial class Documents
{
    /// <summary>The pages beside the entries, but for the index and the generated matrix.</summary>
    public static IEnumerable<string> Pages(Checkout checkout) => checkout.Files("safety-case", "*.md")
        .Where(file => file.Split('/') is [_, not ("README.md" or "matrix.md")]);

    /// <summary>What <c>path</c> or <c>path#heading</c> points at, or null if there is no such file or heading.</summary>
    public static string? Excerpt(Checkout checkout, string pointer)
    {
        string[] parts = pointer.Split('#', 2);
        string? text = Path.IsPathRooted(parts[0]) || parts[0].Split('/').Contains("..") ? null : checkout.TextOrNull(parts[0]);
        if (text is null || parts.Length == 1)
        {
            return text;
        }

        Match[] from = [.. Heading().Matches(text).SkipWhile(heading => Anchor(heading.Groups["title"].Value) != parts[1])];
        Match? next = from.Skip(1).FirstOrDefault(heading => heading.Groups["level"].Length <= from[0].Groups["level"].Length);
        return from.Length == 0 ? null : text[from[0].Index..(next?.Index ?? text.Length)];
    }

    public static string Anchor(string title) =>
        string.Concat(title.Trim().ToLowerInvariant().Replace(' ', '-').Where(c => char.IsLetterOrDigit(c) || c == '-'));

    [GeneratedRegex("^(?<level>#+) (?<title>.+)$", RegexOptions.Multiline)]
    private static partial Regex Heading();
}
