using System.Text.RegularExpressions;
using Osc.Files;
using Osc.SafetyCase;

namespace Osc.Cli.Explain;

/// <summary>Finds an entry by a code as people type it: <c>osc 17</c>, <c>event 5</c>, <c>OSC-17/overlap</c>.</summary>
internal static partial class EntrySearch
{
    /// <summary>The entry, with all of its criteria or the one that was named.</summary>
    public static (Entry Entry, IReadOnlyList<Criterion> Criteria) Find(Catalog catalog, string typed)
    {
        string[] parts = typed.Split('/', 2);
        string key = Key(parts[0]);
        Entry entry = catalog.Entries.FirstOrDefault(entry => Key(entry.Id) == key || Key(entry.Id) == $"h{key}")
            ?? throw Unknown(catalog, parts[0]);
        if (parts.Length == 1)
        {
            return (entry, entry.Criteria);
        }

        string[] names = [.. entry.Criteria.Select(criterion => criterion.Name)];
        return entry.Criteria.FirstOrDefault(criterion => Key(criterion.Name) == Key(parts[1])) is { } named
            ? (entry, [named])
            : throw new InputException($"{entry.Id} has no criterion \"{Spelling.Shorten(parts[1])}\""
                + (names.Length == 0 ? "" : $"; {Spelling.Suggest(parts[1], names)}"));
    }

    private static string Key(string code) => Noise().Replace(code.ToLowerInvariant(), "")
        .Replace("oscev", "ev").Replace("event", "evnt").Replace("hazard", "h");

    private static InputException Unknown(Catalog catalog, string code)
    {
        // A number that is one digit off is another requirement, not a misspelling.
        string hint = code.Any(char.IsDigit) || code.Length == 0
            ? ""
            : $"for a reason code, {Spelling.Suggest(code, [.. catalog.OfKind(EntryKind.Reason).Select(entry => entry.Id)])} ";
        return new InputException($"nothing has the code \"{Spelling.Shorten(code)}\"; {hint}(\"osc explain\" lists every code)");
    }

    // Separators, quotes, and zeros that pad a number.
    [GeneratedRegex(@"[^\p{L}\p{N}.]|(?<![0-9.])0+(?=[0-9])")]
    private static partial Regex Noise();
}
