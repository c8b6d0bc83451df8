using System.Text.Json;
using Osc.Files;

namespace Osc.Messages;

/// <summary>Writes a traffic log, a line at a time. Times are written in UTC.</summary>
public sealed class TrafficLogWriter(TextWriter output)
{
    /// <summary>How many lines have been written. A <c>bos</c> line's message number is its line number.</summary>
    public long Lines { get; private set; }

    public void WriteComment(string text) => WriteLine($"# {TerminalText.Escape(text)}");

    /// <summary>Writes a <c>cad</c>, <c>manager</c>, <c>emp</c> or <c>tick</c> line.</summary>
    public void Write(DateTimeOffset at, Input input, Expectation? expect = null, string? note = null) =>
        WriteEntry(at, expect, note, json => WriteInput(json, input));

    /// <summary>Writes a <c>bos</c> line. It has only fields that every profile has, so any profile can encode it.</summary>
    public void WriteBos(
        DateTimeOffset at, BosMessage message, Locomotive? locomotive, Expectation? expect = null, string? note = null) =>
        WriteEntry(at, expect, note, json =>
        {
            json.WritePropertyName("bos");
            BosJson.Write(json, Profile.Reference, message, locomotive);
        });

    private static void WriteInput(Utf8JsonWriter json, Input input)
    {
        switch (input)
        {
            case EmpInput emp:
                json.WriteString("emp", Convert.ToHexString(emp.Bytes.Span));
                break;
            case Tick:
                json.WriteBoolean("tick", true);
                break;
            default:
                json.WritePropertyName(input is CadMessage ? "cad" : "manager");
                OfficeJson.Write(json, input);
                break;
        }
    }

    private void WriteEntry(DateTimeOffset at, Expectation? expect, string? note, Action<Utf8JsonWriter> writeInput) =>
        WriteLine(JsonText.Line(json =>
        {
            json.WriteString("at", IsoTime.Format(at));
            writeInput(json);
            if (note is not null)
            {
                json.WriteString("note", note);
            }

            if (expect is not null)
            {
                json.WritePropertyName("expect");
                expect.Write(json);
            }
        }));

    private void WriteLine(string line)
    {
        output.Write(line);
        output.Write('\n');
        Lines++;
    }
}
