using System.Text.Json;

namespace Osc.Checker;

/// <summary>Writes verdicts, event reports and notices, the same for replay, HTTP and the store.</summary>
public static class DecisionJson
{
    /// <summary>Writes the members of a verdict into an object that the caller has opened.</summary>
    public static void WriteMembers(Utf8JsonWriter json, Decision decision)
    {
        json.WriteString("verdict", decision.Verdict.Name());
        Array(json, "events", decision.Events, static (json, report) => json.WriteStringValue(report.Id.Code()));
        Array(json, "reasons", decision.Reasons, Write);
        if (decision.Release is { } release)
        {
            json.WriteString("sentTo", release.To.Name());
            Optional(json, "ric", release.Ric is { } ric ? $"{ric:X8}" : null);
            json.WriteString("emp", Convert.ToHexString(release.Message.Span));
        }

        if (!decision.Events.IsEmpty)
        {
            Array(json, "reports", decision.Events, Write);
        }

        if (!decision.Notices.IsEmpty)
        {
            Array(json, "notices", decision.Notices, Write);
        }
    }

    [Requirement("OSC-99")]
    public static void Write(Utf8JsonWriter json, EventReport report)
    {
        Subject subject = report.Subject;
        json.WriteStartObject();
        json.WriteString("event", report.Id.Code());
        json.WriteNumber("number", report.Number);
        json.WriteString("at", report.At.UtcDateTime);
        json.WriteString("messageType", subject.MessageType);
        Optional(json, "messageNumber", subject.MessageNumber);
        json.WriteString("messageTime", subject.MessageTime.UtcDateTime);
        Optional(json, "source", subject.Source);
        Optional(json, "destination", subject.Destination);
        Optional(json, "train", subject.Train);
        Optional(json, "authority", subject.Authority);
        Optional(json, "child", subject.Child);
        Optional(json, "authorityType", (long?)subject.AuthorityType);
        Optional(json, "crewAction", (long?)subject.CrewActionRequired);
        Optional(json, "bulletin", subject.Bulletin);
        Array(json, "reasons", report.Reasons, Write);
        json.WriteEndObject();
    }

    public static void Write(Utf8JsonWriter json, Notice notice)
    {
        json.WriteStartObject();
        json.WriteString("type", notice.Type);
        json.WriteString("to", notice.To.Name());
        Optional(json, "train",
            (notice as ActivationWanted)?.Train ?? (notice as AuthorityWanted)?.Train ?? (notice as SubscriptionChange)?.Train);
        Optional(json, "lookAheadMinutes", (notice as ActiveTrainsWanted)?.LookAhead.Ticks / TimeSpan.TicksPerMinute);
        if (notice is SubscriptionChange change)
        {
            json.WriteString("loco", change.Locomotive.ToString());
            json.WriteBoolean("all", change.Messages.IsEmpty);
            Array(json, "messages", change.Messages, static (json, type) => json.WriteStringValue($"{type:00000}"));
        }

        json.WriteEndObject();
    }

    private static void Write(Utf8JsonWriter json, Reason reason)
    {
        json.WriteStartObject();
        json.WriteString("code", reason.Code.Name());
        json.WriteString("field", reason.Field);
        json.WriteString("detail", reason.Detail);
        json.WriteString("requirement", reason.Requirement);
        Optional(json, "criterion", reason.Criterion);
        Optional(json, "party", reason.Party?.Name());
        Optional(json, "otherTrain", reason.OtherTrain);
        if (!reason.Track.IsEmpty)
        {
            Array(json, "track", reason.Track, Write);
        }

        json.WriteEndObject();
    }

    private static void Write(Utf8JsonWriter json, Segment segment)
    {
        json.WriteStartObject();
        json.WriteNumber("subdivision", segment.Subdivision);
        json.WriteString("track", segment.Track);
        json.WriteString("from", segment.From.ToString());
        json.WriteString("to", segment.To.ToString());
        json.WriteEndObject();
    }

    private static void Array<T>(Utf8JsonWriter json, string name, ValueList<T> items, Action<Utf8JsonWriter, T> write)
    {
        json.WriteStartArray(name);
        foreach (T item in items)
        {
            write(json, item);
        }

        json.WriteEndArray();
    }

    private static void Optional(Utf8JsonWriter json, string name, string? text)
    {
        if (text is not null)
        {
            json.WriteString(name, text);
        }
    }

    private static void Optional(Utf8JsonWriter json, string name, long? number)
    {
        if (number is not null)
        {
            json.WriteNumber(name, number.Value);
        }
    }
}
