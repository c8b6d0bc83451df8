using System.Text.Encodings.Web;
using System.Text.Json;

namespace Osc.Trace;

/// <summary>The JSON files that this tool writes and reads back. Each names its format and version.</summary>
internal static class StoredJson
{
    private static readonly JsonSerializerOptions Options = new(JsonSerializerDefaults.Web)
    {
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    /// <summary>Writes each item of a top-level list on a line of its own, so that the file diffs well.</summary>
    public static string Write<T>(string format, T value)
    {
        IEnumerable<string> members = JsonSerializer.SerializeToElement(value, Options).EnumerateObject().Select(member =>
            member.Value.ValueKind == JsonValueKind.Array
                ? $"\"{member.Name}\": [\n{Lines(member.Value)}\n]"
                : $"\"{member.Name}\": {member.Value.GetRawText()}");
        return $"{{\n\"format\": \"{format}\",\n{string.Join(",\n", members)}\n}}\n";
    }

    public static T Read<T>(string format, string path) => Parse(path, $"an {format} file", root =>
        root.GetProperty("format").GetString() == format && !HasNull(root)
            ? root.Deserialize<T>(Options)!
            : throw new InputException($"{path}: not an {format} file"));

    /// <summary>Reads any JSON file. A shape that <paramref name="read"/> does not expect becomes a plain error.</summary>
    public static T Parse<T>(string path, string expected, Func<JsonElement, T> read)
    {
        using JsonDocument document = JsonFile.Read(path, 256 << 20);
        try
        {
            return read(document.RootElement);
        }
        catch (Exception e) when (e is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            throw new InputException($"{path}: not {expected}: {e.Message}", e);
        }
    }

    private static string Lines(JsonElement list) => string.Join(",\n", list.EnumerateArray().Select(item => item.GetRawText()));

    private static bool HasNull(JsonElement element) => element.ValueKind switch
    {
        JsonValueKind.Object => element.EnumerateObject().Any(member => HasNull(member.Value)),
        JsonValueKind.Array => element.EnumerateArray().Any(HasNull),
        _ => element.ValueKind == JsonValueKind.Null,
    };
}
