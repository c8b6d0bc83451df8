using System.Globalization;
using System.Text.Json;
using Osc.Files;

namespace Osc.Messages;

/// <summary>
/// A UTC time: <c>time</c> is YYYYMMDDhhmmss in binary-coded decimal, and <c>seconds</c> counts from 1970 in four bytes.
/// </summary>
/// <param name="IsOptional">All zeros mean that there is no time.</param>
internal sealed record TimeField(bool IsOptional) : Field
{
    private const long NoTime = long.MinValue;
    private const string Digits = "yyyyMMddHHmmss";

    public override string Size => $"{Width}";

    public override string Range => IsOptional ? "a UTC time, or zeros for none" : "a UTC time";

    private bool IsDecimal => Type == "time";

    private int Width => IsDecimal ? 7 : 4;

    public static DateTimeOffset? TimeOf(FieldValue value) =>
        value.Number == NoTime ? null : DateTimeOffset.FromUnixTimeSeconds(value.Number);

    public static FieldValue ValueOf(DateTimeOffset? time) => time switch
    {
        null => new(NoTime),
        { } whole when whole.UtcTicks % TimeSpan.TicksPerSecond == 0 => new(whole.ToUnixTimeSeconds()),
        _ => throw new InputException($"{IsoTime.Format(time.Value)} cannot be encoded: messages carry whole seconds"),
    };

    public override bool TryRead(ref BodyReader reader, out FieldValue value)
    {
        bool read = reader.TryNumber(Width, out long number);
        value = new FieldValue(number == 0 && IsOptional ? NoTime : number);
        if (!read || !IsDecimal || value.Number == NoTime)
        {
            return read;
        }

        string digits = $"{number:X14}";
        bool valid = DateTimeOffset.TryParseExact(
            digits, Digits, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out DateTimeOffset time);
        value = ValueOf(time);
        return valid || reader.Fail($"{digits} is no date and time");
    }

    public override void Write(BodyWriter writer, FieldValue value)
    {
        if (TimeOf(value) is not { } time)
        {
            writer.Number(0, Width);
        }
        else if (IsDecimal)
        {
            writer.Bytes(Convert.FromHexString(time.ToString(Digits, CultureInfo.InvariantCulture)));
        }
        else
        {
            bool readsAsNone = IsOptional && value.Number == 0;
            writer.Number(
                readsAsNone ? throw writer.Error("the start of 1970 would read as no time") : value.Number, Width, "second ");
        }
    }

    // Not the message's own time: a line that is written again later must give the same body, or it would be no resend.
    public override FieldValue Neutral(Envelope envelope) => new(IsOptional ? NoTime : 0);

    public override FieldValue FromJson(JsonItem item) => ValueOf(item.WholeSecond());

    public override void ToJson(Utf8JsonWriter json, FieldValue value) =>
        json.WriteStringValue(TimeOf(value) is { } time ? IsoTime.Format(time) : null);
}
