using System.Text;
using Osc.Files;

namespace Osc.Messages;

/// <summary>Reads traffic logs as a stream. A bad line is reported, and reading goes on.</summary>
public static class TrafficLog
{
    /// <param name="source">The file's bytes, in any form that <see cref="TextFile"/> knows. It is closed at the end.</param>
    /// <param name="profile">Encodes the <c>bos</c> lines.</param>
    public static IEnumerable<LogLine> Read(Stream source, Profile profile)
    {
        using Stream utf8 = TextFile.AsUtf8(source);
        var parser = new LineParser(profile);
        foreach (RawLine line in LineSplitter.Split(utf8).Where(line => !line.IsBlankOrComment))
        {
            yield return parser.Parse(line);
        }
    }

    /// <summary>
    /// The log again, line for line, with each <c>bos</c> line turned into an <c>emp</c> line. A bad line comes back as it
    /// was, with its fault.
    /// </summary>
    public static IEnumerable<(string Text, BadLine? Fault)> Encode(Stream source, Profile profile)
    {
        using Stream utf8 = TextFile.AsUtf8(source);
        var parser = new LineParser(profile);
        foreach (RawLine line in LineSplitter.Split(utf8))
        {
            LogLine? read = line.IsBlankOrComment ? null : parser.Parse(line);
            string text = read is LogEntry { Input: EmpInput emp } && parser.LastWasBos
                ? JsonText.Read(line.Content, item => WithEmp(item, emp))
                : line.Fault ?? Encoding.UTF8.GetString(line.Content.Span);
            yield return (text, read as BadLine);
        }
    }

    private static string WithEmp(JsonItem line, EmpInput emp) => JsonText.Line(json =>
    {
        foreach ((string key, JsonItem value) in line.Members())
        {
            if (key.Equals("bos", StringComparison.OrdinalIgnoreCase))
            {
                json.WriteString("emp", Convert.ToHexString(emp.Bytes.Span));
            }
            else if (value.Element.ValueKind != System.Text.Json.JsonValueKind.Null)
            {
                json.WritePropertyName(key);
                value.Element.WriteTo(json);
            }
        }
    });
}
