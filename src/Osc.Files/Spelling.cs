namespace Osc.Files;

/// <summary>Help with the words of messages for people.</summary>
public static class Spelling
{
    private const int LongestQuote = 60;

    /// <summary>Names the choice that was probably meant, or else all of them.</summary>
    public static string Suggest(string word, IReadOnlyCollection<string> choices)
    {
        string typed = Shorten(word).ToUpperInvariant();
        string? nearest = choices.MinBy(choice => Distance(typed, choice.ToUpperInvariant()));
        return nearest is not null && Distance(typed, nearest.ToUpperInvariant()) <= 2
            ? $"did you mean \"{nearest}\"?"
            : $"expected one of {string.Join(", ", choices)}";
    }

    /// <summary><c>1 block</c>, <c>1,200 switches</c>.</summary>
    public static string Count(long count, string noun) =>
        $"{count:N0} {noun}{(count == 1 ? "" : noun.EndsWith("ch", StringComparison.Ordinal) ? "es" : "s")}";

    public static string Shorten(string text) =>
        text.Length <= LongestQuote ? text : string.Concat(text.EnumerateRunes().Take(LongestQuote)) + "...";

    private static int Distance(string a, string b)
    {
        int[] row = [.. Enumerable.Range(0, b.Length + 1)];
        foreach (char letter in a)
        {
            int diagonal = row[0]++;
            for (int j = 1; j <= b.Length; j++)
            {
                int replaced = diagonal + (letter == b[j - 1] ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.Min(replaced, Math.Min(row[j], row[j - 1]) + 1);
            }
        }

        return row[b.Length];
    }
}
