using System.Buffers;
using System.Text.Json;

namespace Osc.Service;

/// <summary>The JSON that the service gives out. Each item of a feed is an object with a <c>type</c>.</summary>
internal static class Documents
{
    /// <summary>One object, whose members the caller writes.</summary>
    public static byte[] Object(Action<Utf8JsonWriter> members) => Value(json =>
    {
        json.WriteStartObject();
        members(json);
        json.WriteEndObject();
    });

    public static byte[] Value(Action<Utf8JsonWriter> write)
    {
        var bytes = new ArrayBufferWriter<byte>(512);
        using (var json = new Utf8JsonWriter(bytes))
        {
            write(json);
        }

        return bytes.WrittenSpan.ToArray();
    }

    public static byte[] Verdict(Decision decision) => Object(json => DecisionJson.WriteMembers(json, decision));

    public static byte[] Notice(Notice notice) => Value(json => DecisionJson.Write(json, notice));

    /// <summary>An approved message for a NENC train, which the dispatcher reads to the crew.</summary>
    public static byte[] ForCad(Decision decision, Profile profile) => Object(json =>
    {
        Release release = decision.Release!;
        json.WriteString("type", "approved");
        json.WriteString("train", decision.Subject.Train);
        if (release.Ric is { } ric)
        {
            json.WriteString("ric", $"{ric:X8}");
        }

        json.WriteString("emp", Convert.ToHexString(release.Message.Span));
        json.WritePropertyName("bos");
        BosJson.Write(json, profile.Decode(release.Message));
    });

    /// <param name="message">Goes under its key of the traffic log, whole and with its footer. Null leaves it out.</param>
    [Requirement("OSC-100")]
    public static byte[] Event(EventReport report, Input? message) => Object(json =>
    {
        json.WriteString("type", "event");
        json.WritePropertyName("report");
        DecisionJson.Write(json, report);
        if (message is EmpInput emp)
        {
            json.WriteString("emp", Convert.ToHexString(emp.Bytes.Span));
        }
        else if (message is CadMessage or ManagerMessage)
        {
            json.WritePropertyName(message is CadMessage ? "cad" : "manager");
            OfficeJson.Write(json, message);
        }
    });
}
