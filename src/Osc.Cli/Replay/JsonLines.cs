using System.Buffers;
using System.Text;
using System.Text.Json;

namespace Osc.Cli.Replay;

/// <summary>Writes one JSON object a line, through buffers that are used again.</summary>
internal sealed class JsonLines : IDisposable
{
    private readonly ArrayBufferWriter<byte> _bytes = new();
    private readonly ArrayBufferWriter<char> _chars = new();
    private readonly Utf8JsonWriter _json;
    private readonly TextWriter _output;

    public JsonLines(TextWriter output) =>
        (_output, _json) = (output, new Utf8JsonWriter(_bytes, new JsonWriterOptions { SkipValidation = true }));

    public Utf8JsonWriter Begin()
    {
        _bytes.ResetWrittenCount();
        _json.Reset();
        _json.WriteStartObject();
        return _json;
    }

    public void End()
    {
        _json.WriteEndObject();
        _json.Flush();
        _chars.ResetWrittenCount();
        _ = Encoding.UTF8.GetChars(_bytes.WrittenSpan, _chars);
        _output.WriteLine(_chars.WrittenSpan);
    }

    public void Dispose() => _json.Dispose();
}
