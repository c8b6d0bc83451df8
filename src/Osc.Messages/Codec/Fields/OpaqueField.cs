using System.Buffers.Binary;
using System.Text.Json;
using Osc.Files;

namespace Osc.Messages;

/// <summary>Bytes that are carried and never judged: <c>bytes</c>, or a <c>float</c>, which is a number only in JSON.</summary>
internal sealed record OpaqueField(int Width) : Field
{
    public override string Size => $"{Width}";

    public override string Range => "any";

    private bool IsFloat => Type == "float";

    public override bool TryRead(ref BodyReader reader, out FieldValue value)
    {
        bool taken = reader.TryTake(Width, out ReadOnlySpan<byte> bytes);
        value = FieldValue.Of(Convert.ToHexString(bytes));
        return taken;
    }

    public override void Write(BodyWriter writer, FieldValue value) => writer.Bytes(Convert.FromHexString(value.Text!));

    public override FieldValue Neutral(Envelope envelope) => FieldValue.Of(new string('0', 2 * Width));

    public override FieldValue FromJson(JsonItem item)
    {
        if (IsFloat)
        {
            return float.TryParse(item.Text(), System.Globalization.NumberStyles.Float, provider: null, out float number)
                ? FieldValue.Of($"{BitConverter.SingleToUInt32Bits(number):X8}")
                : throw item.Error($"expected a number, found {PrintableText.Quote(item.Text())}");
        }

        byte[] bytes = item.HexBytes();
        return bytes.Length == Width
            ? FieldValue.Of(Convert.ToHexString(bytes))
            : throw item.Error($"expected {Width} bytes in hex");
    }

    public override void ToJson(Utf8JsonWriter json, FieldValue value)
    {
        float? number = IsFloat ? BinaryPrimitives.ReadSingleBigEndian(Convert.FromHexString(value.Text!)) : null;
        if (number is { } finite && float.IsFinite(finite))
        {
            json.WriteNumberValue(finite);
        }
        else
        {
            json.WriteStringValue(number?.ToString(provider: null) ?? value.Text);
        }
    }
}
