using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;

namespace Osc.Files;

/// <summary>
/// The members of a JSON object. Letter case and spaces round a key do not matter. An unknown or repeated key is an
/// error, because to drop it could drop a restriction.
/// </summary>
public sealed class JsonFields
{
    private readonly JsonItem _owner;
    private readonly string[] _keys;
    private readonly JsonElement[] _values;

    internal JsonFields(JsonItem owner, string[] keys)
    {
        _owner = owner;
        _keys = keys;
        _values = new JsonElement[keys.Length];
        foreach (JsonProperty property in owner.Element.EnumerateObject())
        {
            int index = IndexOf(property);
            if (_values[index].ValueKind != JsonValueKind.Undefined)
            {
                throw owner.Error($"the key \"{keys[index]}\" is given twice");
            }

            _values[index] = property.Value;
        }
    }

    public JsonItem this[string key] => Optional(key) ?? throw _owner.Error($"the key \"{key}\" is missing");

    /// <summary>The member, or null where it is absent or JSON null.</summary>
    public JsonItem? Optional(string key)
    {
        JsonElement value = _values[Array.IndexOf(_keys, key)];
        return value.ValueKind is JsonValueKind.Undefined or JsonValueKind.Null
            ? null
            : new JsonItem(value, _owner.Path, key);
    }

    private int IndexOf(JsonProperty property)
    {
        string name;
        try
        {
            // Keys that programs wrote are found without making a string.
            ReadOnlySpan<byte> raw = JsonMarshal.GetRawUtf8PropertyName(property);
            for (int i = 0; i < _keys.Length; i++)
            {
                if (Ascii.Equals(raw, _keys[i]))
                {
                    return i;
                }
            }

            name = property.Name.Trim();
        }
        catch (InvalidOperationException)
        {
            throw _owner.Error("a key is not valid Unicode");
        }

        for (int i = 0; i < _keys.Length; i++)
        {
            if (_keys[i].Equals(name, StringComparison.OrdinalIgnoreCase))
            {
                return i;
            }
        }

        throw _owner.Error($"unknown key \"{Spelling.Shorten(name)}\"; {Spelling.Suggest(name, _keys)}");
    }
}
