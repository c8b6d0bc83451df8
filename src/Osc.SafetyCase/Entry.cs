using System.Text.RegularExpressions;

namespace Osc.SafetyCase;

public enum EntryKind
{
    Requirement,
    Hazard,
    Condition,
    Event,
    Reason,
    Survivor,
}

/// <summary>One part of a requirement, which needs code and a test of its own.</summary>
public sealed record Criterion(string Name, string Text);

/// <summary>One numbered item of the safety case.</summary>
/// <param name="Topic">The heading of its file.</param>
/// <param name="Text">Paragraphs, one a line.</param>
/// <param name="Place">File and line, for error messages.</param>
public sealed partial record Entry(
    string Id,
    EntryKind Kind,
    string Title,
    string Topic,
    string Text,
    IReadOnlyList<Criterion> Criteria,
    IReadOnlyList<KeyValuePair<string, string>> Fields,
    string Place)
{
    /// <summary>The value of a <see cref="Field"/>, or an empty string.</summary>
    public string this[string field] => Fields.FirstOrDefault(pair => pair.Key == field).Value ?? "";

    /// <summary>Finds the numbers of entries in prose. Group <c>id</c> is the entry, and <c>criterion</c> a part of it.</summary>
    [GeneratedRegex(@"(?<![\w-])(?<id>(?:OSC-EVNT|OSC|DR|RC)-[0-9]+|H-C[0-9]+|H-[0-9]+\.[0-9]+(?:-?[a-z]+(?:\.[0-9]+)?)?)"
        + "(?:/(?<criterion>[a-z][a-z0-9-]*))?")]
    public static partial Regex Citation { get; }

    /// <summary>The text, the criteria and the fields, each on a line.</summary>
    public string FullText => string.Join('\n',
        [Text, .. Criteria.Select(part => $"{part.Name}: {part.Text}"), .. Fields.Select(pair => $"{pair.Key}: {pair.Value}")]);

    public string[] List(string field) =>
        this[field].Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
}
