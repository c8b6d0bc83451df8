using System.Text.Json;

namespace Osc.Messages;

/// <summary>
/// Explains an EMP message in JSON: its envelope, what is wrong with it, and its body as far as that can be read.
/// </summary>
public static class EmpJson
{
    /// <summary>One object on one line.</summary>
    public static string Line(DecodedMessage decoded) => JsonText.Line(json => WriteMembers(json, decoded));

    /// <summary>The same, after where in a file it was found.</summary>
    /// <param name="decoded">Null for a Class D frame that holds no message.</param>
    public static string Line(Finding finding, DecodedMessage? decoded) => JsonText.Line(json =>
    {
        WritePlace(json, finding.Place);
        if (((finding as FoundMessage)?.CommId ?? (finding as FoundFrame)?.Frame.Header.CommId) is uint commId)
        {
            json.WriteNumber("commId", commId);
        }

        if (decoded is not null)
        {
            WriteMembers(json, decoded);
        }
        else if (finding is FoundFrame { Frame: var frame })
        {
            json.WriteString("frame", JsonNamingPolicy.KebabCaseLower.ConvertName(frame.Header.Type.ToString()));
            json.WriteString("body", Convert.ToHexString(frame.Body.Span));
        }
    });

    private static void WriteMembers(Utf8JsonWriter json, DecodedMessage decoded)
    {
        if (decoded.Header is { } header)
        {
            WriteHeader(json, header, decoded);
        }

        json.WriteString("integrity", IntegrityOf(decoded.Emp));
        if (decoded.Emp.Footer is { } footer)
        {
            json.WriteString("footer", $"{footer:X8}");
        }

        if (decoded.Fault is { Kind: not FaultKind.UncheckedType } fault)
        {
            json.WriteStartObject("fault");
            json.WriteString("code", fault.Kind == FaultKind.Integrity ? "integrity" : "malformed");
            json.WriteString("field", fault.Field);
            json.WriteString("detail", fault.Detail);
            json.WriteEndObject();
        }

        if (decoded.Row is not null)
        {
            json.WritePropertyName("bos");
            BosJson.Write(json, decoded);
        }
        else if (decoded.Emp.Footer is not null)
        {
            json.WriteString("body", Convert.ToHexString(decoded.Emp.Body.Span));
        }
        else
        {
            json.WriteString("bytes", Convert.ToHexString(decoded.Emp.Bytes.Span));
        }
    }

    private static void WritePlace(Utf8JsonWriter json, Place place)
    {
        json.WriteNumber(place.Unit, place.Number);
        if (place.Time is { } time)
        {
            json.WriteString("at", IsoTime.Format(time));
        }

        if (place.Link is { } link)
        {
            json.WriteString("from", link.From.ToString());
            json.WriteString("to", link.To.ToString());
        }
    }

    private static string IntegrityOf(EmpMessage emp) => (emp.Header?.Integrity, emp.Footer) switch
    {
        (IntegrityKind.Crc, _) when emp.CrcIsValid => "valid",
        (IntegrityKind.None, 0) => "none",
        (IntegrityKind.Application, not null) => "application",
        _ => "invalid",
    };

    private static void WriteHeader(Utf8JsonWriter json, EmpHeader header, DecodedMessage decoded)
    {
        json.WriteNumber("type", header.Type);
        if (decoded.Name is not null)
        {
            json.WriteString("name", decoded.Name);
            json.WriteString("title", decoded.Title);
        }

        json.WriteNumber("version", header.Version);
        json.WriteNumber("number", header.Number);
        json.WriteString("time", header.SentAt is { } time ? IsoTime.Format(time) : null);
        if (header is { TimeIsAbsolute: false, Time: > 0 })
        {
            json.WriteNumber("secondsSinceLast", header.Time);
        }

        json.WriteNumber("timeToLive", header.TimeToLive);
        json.WriteNumber("qos", header.QualityOfService);
        json.WriteString("source", header.Source.Text);
        json.WriteString("destination", header.Destination.Text);
    }
}
