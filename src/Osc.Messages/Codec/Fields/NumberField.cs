using System.Globalization;
using System.Text.Json;
using Osc.Files;

namespace Osc.Messages;

/// <summary>A big-endian integer: <c>uint</c>, <c>int</c>, <c>crc</c>, or the number of a <c>milepost</c>.</summary>
internal sealed record NumberField(int Width, long Min, long Max) : Field
{
    public const int MaxWidth = 7;

    /// <summary>Where not empty, the only values in the range that are valid.</summary>
    public ImmutableArray<long> Allowed { get; init; } = [];

    /// <summary>10 where the field counts tenths.</summary>
    public long UnitsPerWhole { get; init; } = 1;

    public bool IsSigned { get; init; }

    public bool TakesEveryValue => Allowed.IsEmpty && Min == 0 && Max == BodyWriter.Largest(Width);

    public override string Size => $"{Width}";

    public override string Range => !Allowed.IsEmpty ? string.Join(", ", Allowed.Select(Show))
        : Type == "crc" ? "any"
        : $"{Show(Min)} to {Show(Max)}";

    private int SpareBits => 64 - (8 * Width);

    public override bool TryRead(ref BodyReader reader, out FieldValue value)
    {
        bool read = reader.TryNumber(Width, out long number);
        number = IsSigned ? number << SpareBits >> SpareBits : number;
        value = new FieldValue(number);
        return read && ((number >= Min && number <= Max && (Allowed.IsEmpty || Allowed.Contains(number)))
            || reader.Fail($"{Show(number)} is out of range: the field may hold {Range}"));
    }

    public override void Write(BodyWriter writer, FieldValue value)
    {
        if (IsSigned && value.Number << SpareBits >> SpareBits != value.Number)
        {
            throw writer.Error($"{Show(value.Number)} cannot be encoded in {Width} bytes");
        }

        writer.Number(IsSigned ? value.Number & BodyWriter.Largest(Width) : value.Number, Width);
    }

    public override FieldValue Neutral(Envelope envelope) =>
        new(Name == MessageLayout.RicField ? Max : Allowed.IsEmpty ? Math.Clamp(0, Min, Max) : Allowed[0]);

    public override FieldValue FromJson(JsonItem item) => new(Type == "crc" ? item.CheckValue() : Units(item, UnitsPerWhole));

    /// <summary>A number as people write it, in the field's units. It is never rounded.</summary>
    public static long Units(JsonItem item, long unitsPerWhole)
    {
        decimal number = item.Number(long.MinValue / unitsPerWhole, long.MaxValue / unitsPerWhole);
        return decimal.IsInteger(number * unitsPerWhole)
            ? (long)(number * unitsPerWhole)
            : throw item.Error($"{number} cannot be encoded: the field counts in steps of {1m / unitsPerWhole}");
    }

    public override void ToJson(Utf8JsonWriter json, FieldValue value)
    {
        if (Type == "crc")
        {
            json.WriteStringValue($"{value.Number:X8}");
        }
        else
        {
            json.WriteNumberValue((decimal)value.Number / UnitsPerWhole);
        }
    }

    private string Show(long units) => ((decimal)units / UnitsPerWhole).ToString(CultureInfo.InvariantCulture);
}
