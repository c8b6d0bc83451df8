using System.Text;
using System.Text.Json;

namespace Osc.Store;

/// <summary>Who holds what, as JSON: for the active lists in LiteDB and for auditors.</summary>
public static class StateJson
{
    /// <summary>An object for each train, and then for each bulletin.</summary>
    public static IEnumerable<string> Lines(CheckerState state) => state.Trains.Select(train => JsonBytes.Of(train, Write))
        .Concat(state.Bulletins.Select(bulletin => JsonBytes.Of(bulletin, Write)))
        .Select(bytes => Encoding.UTF8.GetString(bytes));

    internal static void Write(Utf8JsonWriter json, Train train)
    {
        json.WriteStartObject();
        json.WriteString("train", train.Id);
        json.WriteBoolean("terminated", train.Terminated);
        json.WriteBoolean("enforcing", train.IsEnforcing);
        if (train.Locomotive is { } locomotive)
        {
            json.WriteString("loco", locomotive.ToString());
        }

        json.WriteArray("ptceas", train.Ptceas, (json, ptcea) => Write(json, train, ptcea));
        json.WriteArray("protected", train.ProtectedTrack().ToJoinedSegments(), Write);
        json.WriteArray("requests", train.CadAuthorities, static (json, authority) =>
            json.WriteRawValue(RecordedInput.Of(authority.Request).Bytes.Span, skipInputValidation: true));
        json.WriteEndObject();
    }

    internal static void Write(Utf8JsonWriter json, Bulletin bulletin)
    {
        json.WriteStartObject();
        json.WriteNumber("bulletin", bulletin.Terms.Number);
        json.WriteBoolean("cancelled", bulletin.CancelledAt is not null);
        json.WritePropertyName("terms");
        json.WriteRawValue(RecordedInput.Of(new CadBulletin(bulletin.Terms)).Bytes.Span, skipInputValidation: true);
        json.WriteEndObject();
    }

    /// <summary>
    /// <c>pending</c>, <c>confirmed</c>, <c>being-voided</c> or <c>replaced</c>. The track is held in each case.
    /// </summary>
    public static string StatusOf(Train train, Ptcea ptcea) => true switch
    {
        _ when ptcea.VoidSent is not null || ptcea.VoidAcknowledgedAt is not null => "being-voided",
        _ when !train.IsActive(ptcea) => "replaced",
        _ => ptcea.Confirmed ? "confirmed" : "pending",
    };

    private static void Write(Utf8JsonWriter json, Train train, Ptcea ptcea)
    {
        json.WriteStartObject();
        json.WriteNumber("authority", ptcea.Id.Authority);
        json.WriteNumber("child", ptcea.Id.Child);
        json.WriteString("kind", ptcea.Terms.Kind.Name());
        json.WriteString("status", StatusOf(train, ptcea));
        json.WriteArray("segments", ptcea.Route.Segments, Write);
        json.WriteString("emp", Convert.ToHexString(ptcea.Message.Span));
        json.WriteEndObject();
    }

    private static void Write(Utf8JsonWriter json, Segment segment) => JsonSerializer.Serialize(
        json, new { subdivision = segment.Subdivision, track = segment.Track, from = $"{segment.From}", to = $"{segment.To}" });
}
