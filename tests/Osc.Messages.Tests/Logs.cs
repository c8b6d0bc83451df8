using System.Text;

namespace Osc.Messages.Tests;

/// <summary>Short ways to read a log from text.</summary>
internal static class Logs
{
    public const string At = "2026-03-02T08:00:00Z";

    public static IEnumerable<string> Acceptance =>
        Directory.EnumerateFiles(Repository.PathOf("tests/acceptance"), "*.jsonl", SearchOption.AllDirectories)
            .Order(StringComparer.Ordinal);

    /// <summary>JSON with single quotes, which read better in a test.</summary>
    public static string Json(string text) => text.Replace('\'', '"');

    public static LogLine[] Read(string text, Profile? profile = null) => Read(Encoding.UTF8.GetBytes(text), profile);

    public static LogLine[] Read(byte[] bytes, Profile? profile = null) =>
        [.. TrafficLog.Read(new MemoryStream(bytes), profile ?? Profile.Reference)];

    public static LogLine Line(string members, Profile? profile = null) =>
        Assert.Single(Read(Json($"{{'at':'{At}',{members}}}"), profile));

    public static LogEntry Entry(string members, Profile? profile = null)
    {
        LogLine line = Line(members, profile);
        Assert.Null((line as BadLine)?.Cause);
        return (LogEntry)line;
    }

    public static string Cause(string members, Profile? profile = null) => Assert.IsType<BadLine>(Line(members, profile)).Cause;

    /// <summary>The members of a <c>bos</c> object, encoded and decoded again.</summary>
    public static DecodedMessage Bos(string members, Profile? profile = null) =>
        (profile ?? Profile.Reference).Decode(((EmpInput)Entry($"'bos':{{{members}}}", profile).Input).Bytes);

    /// <summary>An entry in a form that compares by content.</summary>
    public static (DateTimeOffset, object, string?, Expectation?) Content(LogLine line)
    {
        LogEntry entry = Assert.IsType<LogEntry>(line);
        object input = entry.Input is EmpInput emp ? Convert.ToHexString(emp.Bytes.Span) : entry.Input;
        return (entry.At, input, entry.Note, entry.Expect);
    }
}
