using System.Text;
using System.Text.Json;
using Osc.Files;

namespace Osc.Messages;

internal enum TextFraming
{
    /// <summary>After its length.</summary>
    Counted,

    /// <summary>Left-justified in a fixed width, and filled with spaces.</summary>
    Filled,

    /// <summary>Before a zero byte.</summary>
    Terminated,
}

/// <summary>Printable ASCII: <c>text</c>, <c>letters</c> (capitals only) or <c>scac</c>.</summary>
/// <param name="Width">Of the length where it is counted, and of the text where it is filled.</param>
internal sealed record TextField(TextFraming Framing, int Width, int Min, int Max) : Field
{
    public bool IsCapitals => Type != "text";

    public override string Size => Framing switch
    {
        TextFraming.Counted => $"{Width} + length",
        TextFraming.Filled => $"{Width}",
        _ => "length + 1",
    };

    public override string Range => $"{Min} to {Max} {(IsCapitals ? "capital letters" : "printable ASCII characters")}";

    public override bool TryRead(ref BodyReader reader, out FieldValue value)
    {
        value = default;
        if (!TryTake(ref reader, out ReadOnlySpan<byte> bytes))
        {
            return false;
        }

        value = FieldValue.Of(CommonText.Of(bytes, Encoding.Latin1));
        bool foreign = IsCapitals ? bytes.ContainsAnyExceptInRange((byte)'A', (byte)'Z') : !PrintableText.Holds(value.Text);
        return (!foreign && bytes.Length >= Min && bytes.Length <= Max)
            || reader.Fail($"{PrintableText.Quote(value.Text!)} is not {Range}");
    }

    public override void Write(BodyWriter writer, FieldValue value)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(value.Text!);
        switch (Framing)
        {
            case TextFraming.Counted:
                writer.Number(bytes.Length, Width, "a length of ");
                writer.Bytes(bytes);
                break;
            case TextFraming.Filled when bytes.Length <= Width:
                writer.Bytes([.. bytes, .. Enumerable.Repeat((byte)' ', Width - bytes.Length)]);
                break;
            case TextFraming.Terminated when !bytes.Contains((byte)0):
                writer.Bytes([.. bytes, 0]);
                break;
            default:
                throw writer.Error($"{PrintableText.Quote(value.Text!)} cannot be encoded: the field carries {Range}");
        }
    }

    public override FieldValue Neutral(Envelope envelope) =>
        FieldValue.Of(Type == "scac" ? envelope.Railroad : new string('X', Min));

    public override FieldValue FromJson(JsonItem item) =>
        FieldValue.Of(IsCapitals ? item.Text().ToUpperInvariant() : item.Text());

    public override void ToJson(Utf8JsonWriter json, FieldValue value) => json.WriteStringValue(value.Text);

    private bool TryTake(ref BodyReader reader, out ReadOnlySpan<byte> bytes)
    {
        bytes = default;
        switch (Framing)
        {
            case TextFraming.Counted:
                return reader.TryNumber(Width, out long length) && reader.TryTake(length, out bytes);
            case TextFraming.Filled:
                bool taken = reader.TryTake(Width, out bytes);
                bytes = bytes.TrimEnd((byte)' ');
                return taken;
            default:
                return reader.TryTake(reader.Rest.IndexOf((byte)0), out bytes) && reader.TryTake(1, out _);
        }
    }
}
