using System.Text.Json;

namespace Osc.Files;

/// <summary>Parses a JSON file that a person may have edited: comments and trailing commas are allowed.</summary>
public static class JsonFile
{
    public const int MaxDepth = 32;

    private static readonly JsonDocumentOptions Options = new()
    {
        MaxDepth = MaxDepth,
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
    };

    public static JsonDocument Read(string path, int maxBytes) => Parse(TextFile.ReadUtf8(path, maxBytes), path);

    public static JsonDocument Parse(ReadOnlyMemory<byte> utf8, string name)
    {
        try
        {
            return JsonDocument.Parse(utf8, Options);
        }
        catch (JsonException e)
        {
            throw new InputException($"{name}: line {e.LineNumber + 1}: not valid JSON: {Cause(e)}", e);
        }
    }

    /// <summary>The parser's explanation, without its zero-based position.</summary>
    public static string Cause(JsonException error)
    {
        int end = error.Message.IndexOf(" LineNumber:", StringComparison.Ordinal);
        return end < 0 ? error.Message : error.Message[..end];
    }
}
