using System.Text;
using System.Text.Json;

namespace Osc.Settings;

/// <summary>The <c>OSC_</c> environment variables. After the prefix, letter case and underscores do not matter.</summary>
internal sealed class Overrides(IReadOnlyDictionary<string, string> environment)
{
    private const string Prefix = "OSC_";

    private readonly ILookup<string, KeyValuePair<string, string>> _variables = environment
        .Where(variable => variable.Key.StartsWith(Prefix, StringComparison.OrdinalIgnoreCase))
        .OrderBy(variable => variable.Key, StringComparer.Ordinal)
        .ToLookup(variable => Letters(variable.Key[Prefix.Length..]));

    private readonly Dictionary<string, string> _asked = [];

    /// <summary>The variable that overrides a setting, as a value that names the variable in its errors.</summary>
    public JsonItem? Find(string path, bool isList)
    {
        _asked[Letters(path)] =
            Prefix + JsonNamingPolicy.SnakeCaseUpper.ConvertName(path.Replace('.', '_').Replace('[', '_').Replace("]", ""));
        return _variables[Letters(path)].ToArray() switch
        {
            [] => null,
            [var only] => new JsonItem(isList ? AsList(only.Key, only.Value.Trim()) : AsJson(only.Value), only.Key),
            var all => throw new InputException($"{string.Join(" and ", all.Select(one => one.Key))} set the same setting"),
        };
    }

    /// <summary>
    /// Variables that are meant as settings and set none. Others that start with OSC_ may be another program's.
    /// </summary>
    public IEnumerable<string> Unknown(IReadOnlyCollection<string> sections, IReadOnlyCollection<string> passedOver)
    {
        foreach (var variable in _variables.Where(group => !_asked.ContainsKey(group.Key)).SelectMany(group => group))
        {
            string section = variable.Key[Prefix.Length..].Split('_')[0];
            string hint = Spelling.Suggest(variable.Key, _asked.Values);
            bool nearMiss = hint.EndsWith('?');
            if (!passedOver.Contains(section, StringComparer.OrdinalIgnoreCase)
                && (nearMiss || sections.Contains(section, StringComparer.OrdinalIgnoreCase)))
            {
                yield return $"{variable.Key}: no such setting{(nearMiss ? $"; {hint}" : "")}";
            }
        }
    }

    private static string Letters(string name) =>
        string.Concat(name.Where(c => c is not ('_' or '.' or '[' or ']'))).ToUpperInvariant();

    private static JsonElement AsJson<T>(T value) => JsonSerializer.SerializeToElement(value);

    private static JsonElement AsList(string name, string text)
    {
        if (!text.StartsWith('['))
        {
            return AsJson(text.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries));
        }

        using JsonDocument document = JsonFile.Parse(Encoding.UTF8.GetBytes(text), name);
        return document.RootElement.Clone();
    }
}
