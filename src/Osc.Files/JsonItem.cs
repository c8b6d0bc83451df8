using System.Globalization;
using System.Text.Json;

namespace Osc.Files;

/// <summary>
/// A JSON value with its place in the file. Each accessor forgives spelling, and throws on what it would have to guess.
/// </summary>
public readonly struct JsonItem(JsonElement element, string path)
{
    private readonly string _path = path;

    // A member's path is spelt out only when it is asked for, which for most is never.
    private readonly string? _key;

    internal JsonItem(JsonElement element, string owner, string key)
        : this(element, owner) => _key = key;

    public JsonElement Element { get; } = element;

    public string Path => _key is null ? _path : _path.Length == 0 ? _key : $"{_path}.{_key}";

    public InputException Error(string cause) => new(Path.Length == 0 ? cause : $"{Path}: {cause}");

    /// <summary>A string, trimmed, or a number as it was written.</summary>
    public string Text()
    {
        try
        {
            return Element.ValueKind switch
            {
                JsonValueKind.String => Element.GetString()!.Trim(),
                JsonValueKind.Number => Element.GetRawText(),
                _ => throw Expected("text"),
            };
        }
        catch (InvalidOperationException)
        {
            throw Error("the text is not valid Unicode");
        }
    }

    public decimal Number(decimal min, decimal max)
    {
        const NumberStyles Style = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
        decimal value = 0;
        bool read = Element.ValueKind switch
        {
            JsonValueKind.Number => Element.TryGetDecimal(out value),
            JsonValueKind.String => decimal.TryParse(Text(), Style, CultureInfo.InvariantCulture, out value),
            _ => false,
        };
        if (!read)
        {
            throw Expected("a number");
        }

        return value >= min && value <= max ? value : throw Error($"{value} is outside the range {min} to {max}");
    }

    public long WholeNumber(long min, long max)
    {
        decimal value = Number(min, max);
        return decimal.IsInteger(value) ? (long)value : throw Expected("a whole number");
    }

    public bool Flag() => Element.ValueKind switch
    {
        JsonValueKind.True => true,
        JsonValueKind.False => false,
        JsonValueKind.String when bool.TryParse(Text(), out bool value) => value,
        _ => throw Expected("true or false"),
    };

    public IReadOnlyList<JsonItem> Items(int maxCount)
    {
        if (Element.ValueKind != JsonValueKind.Array)
        {
            throw Expected("a list");
        }

        int count = Element.GetArrayLength();
        if (count > maxCount)
        {
            throw Error($"{count} entries are more than the limit of {maxCount}");
        }

        var items = new List<JsonItem>(count);
        string list = Path;
        foreach (JsonElement entry in Element.EnumerateArray())
        {
            items.Add(new JsonItem(entry, $"{list}[{items.Count}]"));
        }

        return items;
    }

    /// <summary>An object that may hold only the given keys, each once.</summary>
    public JsonFields Fields(params string[] keys) =>
        Element.ValueKind == JsonValueKind.Object ? new JsonFields(this, keys) : throw Expected("an object");

    private InputException Expected(string what)
    {
        string found = Element.ValueKind switch
        {
            JsonValueKind.Object => "an object",
            JsonValueKind.Array => "a list",
            _ => Spelling.Shorten(Element.GetRawText()),
        };
        return Error($"expected {what}, found {found}");
    }
}
