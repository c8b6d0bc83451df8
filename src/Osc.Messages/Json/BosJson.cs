using System.Text.Json;
using Osc.Files;

namespace Osc.Messages;

/// <summary>BOS messages as people read and write them: the object under <c>bos</c> in a traffic log.</summary>
public static class BosJson
{
    private static readonly Words<IntegrityKind> Footers =
        new(("crc", IntegrityKind.Crc), ("none", IntegrityKind.None), ("application", IntegrityKind.Application));

    /// <summary>Encodes the object with the profile. Throws <see cref="InputException"/> where that cannot be done.</summary>
    /// <param name="number">The message number, unless the object gives one.</param>
    /// <param name="time">The message time, unless the object gives one.</param>
    public static byte[] Encode(JsonItem item, Profile profile, uint number, DateTimeOffset time)
    {
        JsonItem type = item.TypeMember();
        string name = ProfileReader.MessageName(type.Text());
        MessageLayout layout = profile.Find(name) ?? throw type.Error(
            $"the profile has no message {PrintableText.Quote(name)}; "
            + $"it has {string.Join(", ", profile.MessageNames.Order(StringComparer.Ordinal))}");
        JsonFields fields = item.Fields(layout.Keys);
        var row = new Row(layout.Body);
        layout.Body.Json.ReadMembers(fields, row);
        Envelope envelope = ReadEnvelope(fields, layout, number, time);
        try
        {
            return layout.Encode(row, envelope);
        }
        catch (InputException e)
        {
            throw item.Error(e.Message);
        }
    }

    /// <summary>Writes the fields that the checker reads, and leaves all others to their neutral values.</summary>
    public static void Write(Utf8JsonWriter json, Profile profile, BosMessage message, Locomotive? locomotive)
    {
        (MessageLayout layout, Row row) = profile.RowOf(message);
        Write(json, layout, row, locomotive);
    }

    /// <summary>Writes every field of the body, or null where the body could not be decoded.</summary>
    public static void Write(Utf8JsonWriter json, DecodedMessage decoded)
    {
        if (decoded.Row is null)
        {
            json.WriteNullValue();
        }
        else
        {
            Write(json, decoded.Layout!, decoded.Row, decoded.Locomotive);
        }
    }

    private static void Write(Utf8JsonWriter json, MessageLayout layout, Row row, Locomotive? locomotive)
    {
        json.WriteStartObject();
        json.WriteString("type", layout.Name);
        if (locomotive is not null)
        {
            json.WriteString("loco", locomotive.ToString());
        }

        layout.Body.Json.WriteMembers(json, row);
        json.WriteEndObject();
    }

    private static Envelope ReadEnvelope(JsonFields fields, MessageLayout layout, uint number, DateTimeOffset time)
    {
        Locomotive? locomotive = fields.Optional("loco")?.Locomotive();
        DateTimeOffset? given = fields.Optional("messageTime") is { } at ? MessageTime(at) : null;
        var envelope = new Envelope(locomotive, fields.Optional("messageNumber")?.Reference() ?? number, given ?? time)
        {
            Source = AddressOf(fields.Optional("source")),
            Destination = AddressOf(fields.Optional("destination")),
            Integrity = fields.Optional("footer") is { } footer ? Footers.Read(footer) : IntegrityKind.Crc,
            Footer = fields.Optional("footerValue")?.CheckValue(),
        };
        EmpAddress? named = layout.IsFromLocomotive ? envelope.Source : envelope.Destination;
        return locomotive is not null && named?.Locomotive is { } other && other != locomotive
            ? throw fields["loco"].Error($"{locomotive} is not the locomotive of the address {named}")
            : envelope;
    }

    private static DateTimeOffset MessageTime(JsonItem item) =>
        item.Text() == "0" ? DateTimeOffset.UnixEpoch : item.WholeSecond();

    // An address outside the grammar is encoded as long as it fits, for the checker to refuse.
    private static EmpAddress? AddressOf(JsonItem? item) =>
        item is { } address ? EmpAddress.Parse(address.Printable(0, EmpAddress.MaxLength + 1)) : null;
}
