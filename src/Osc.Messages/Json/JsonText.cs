using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;
using Osc.Files;

namespace Osc.Messages;

/// <summary>One JSON object as one piece of text: a line of a log, or a posted message.</summary>
internal static class JsonText
{
    private static readonly JsonDocumentOptions ReadOptions = new() { MaxDepth = JsonFile.MaxDepth, AllowTrailingCommas = true };
    private static readonly JsonWriterOptions WriteOptions = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static T Read<T>(ReadOnlyMemory<byte> utf8, Func<JsonItem, T> read)
    {
        RequireWithinLimit(utf8.Length);
        if (!Utf8.IsValid(utf8.Span))
        {
            throw new InputException("the text is not UTF-8");
        }

        try
        {
            using var document = JsonDocument.Parse(utf8.Span.StartsWith(Encoding.UTF8.Preamble) ? utf8[3..] : utf8, ReadOptions);
            return read(new JsonItem(document.RootElement, ""));
        }
        catch (JsonException e)
        {
            throw new InputException($"not valid JSON: {JsonFile.Cause(e)}", e);
        }
    }

    public static void RequireWithinLimit(int bytes)
    {
        if (bytes > MessageLimits.TextBytes)
        {
            throw new InputException($"longer than the limit of {MessageLimits.TextBytes:N0} bytes");
        }
    }

    /// <summary>An object on one line that people can read, and that cannot act on a terminal.</summary>
    public static string Line(Action<Utf8JsonWriter> writeMembers)
    {
        var buffer = new ArrayBufferWriter<byte>(512);
        using (var json = new Utf8JsonWriter(buffer, WriteOptions))
        {
            json.WriteStartObject();
            writeMembers(json);
            json.WriteEndObject();
        }

        string line = Encoding.UTF8.GetString(buffer.WrittenSpan);
        return PrintableText.Holds(line) ? line : TerminalText.Escape(line);
    }
}
