using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using Osc.Files;

namespace Osc.Messages;

/// <summary>The industry's unit field: initials to the left in four bytes, and the number to the right in six.</summary>
internal sealed partial record LocomotiveField : Field
{
    private const int InitialsWidth = 4, NumberWidth = 6;

    public override string Size => $"{InitialsWidth + NumberWidth}";

    public override string Range => "2 to 4 capital letters and 1 to 6 digits";

    /// <summary>The field names no owner, so the initials stand for it.</summary>
    public static Locomotive LocomotiveOf(FieldValue value) => new(value.Text!, value.Text!, (int)value.Number);

    public override bool TryRead(ref BodyReader reader, out FieldValue value)
    {
        value = default;
        if (!reader.TryTake(InitialsWidth + NumberWidth, out ReadOnlySpan<byte> bytes))
        {
            return false;
        }

        string text = Encoding.Latin1.GetString(bytes);
        string initials = text[..InitialsWidth].TrimEnd(' '), number = text[InitialsWidth..].TrimStart(' ');
        if (!Initials().IsMatch(initials) || number.Length == 0 || number.AsSpan().ContainsAnyExceptInRange('0', '9'))
        {
            return reader.Fail($"{PrintableText.Quote(text)} is not {Range}");
        }

        value = new FieldValue(int.Parse(number, provider: null), initials);
        return true;
    }

    public override void Write(BodyWriter writer, FieldValue value) =>
        writer.Bytes(Encoding.ASCII.GetBytes($"{value.Text,-InitialsWidth}{value.Number,NumberWidth}"));

    // An address may have a single initial, which this field cannot carry.
    public override FieldValue Neutral(Envelope envelope) => new(
        envelope.Locomotive?.Number ?? 0,
        envelope.Locomotive is { Initials: { Length: > 1 } initials } ? initials : envelope.Railroad);

    public override FieldValue FromJson(JsonItem item)
    {
        Locomotive locomotive = item.Locomotive();
        return new FieldValue(locomotive.Number, locomotive.Initials);
    }

    public override void ToJson(Utf8JsonWriter json, FieldValue value) => json.WriteStringValue(LocomotiveOf(value).ToString());

    [GeneratedRegex(@"\A[A-Z]{2,4}\z")]
    private static partial Regex Initials();
}
