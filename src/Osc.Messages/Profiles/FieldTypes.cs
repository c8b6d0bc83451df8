using System.Globalization;
using Osc.Files;

namespace Osc.Messages;

/// <summary>The field types of a profile, and the keys that each takes.</summary>
internal static class FieldTypes
{
    private const int LongestText = ushort.MaxValue;

    public static string[] Names { get; } =
        [
            "uint", "int", "crc", "milepost", "enum", "flag", "text", "letters", "scac", "locomotive", "time", "seconds", "float",
            "bytes", "list", "optional",
        ];

    public static string[] KeysOf(string type) => type switch
    {
        "uint" or "int" => ["bytes", "min", "max", "allowed", "decimals", "default"],
        "milepost" => ["bytes"],
        "enum" or "flag" => ["bytes", "values", "default"],
        "text" or "letters" => ["bytes", "lengthBytes", "terminated", "min", "max", "default"],
        "time" or "seconds" => ["optional", "default"],
        "bytes" => ["bytes", "default"],
        "list" => ["countBytes", "min", "max", "fields", "item"],
        "optional" => ["countBytes", "fields"],
        _ => ["default"],
    };

    public static Field Create(JsonItem item, JsonFields keys, string type) => type switch
    {
        "uint" or "int" => Number(keys, signed: type == "int"),
        "crc" => new NumberField(4, 0, uint.MaxValue),
        "milepost" => Milepost(Width(keys, "bytes", 4, absent: 4)),
        "enum" or "flag" => Choice(keys, isFlag: type == "flag"),
        "text" or "letters" => Text(item, keys),
        "scac" => new TextField(TextFraming.Filled, 4, 2, 4),
        "locomotive" => new LocomotiveField(),
        "time" or "seconds" => new TimeField(keys.Optional("optional")?.Flag() ?? false),
        "float" => new OpaqueField(4),
        _ => new OpaqueField((int)keys["bytes"].WholeNumber(1, LongestText)),
    };

    public static int Width(JsonFields keys, string key, int max, int absent) =>
        (int)(keys.Optional(key)?.WholeNumber(1, max) ?? absent);

    /// <summary>The least and greatest length of a text or list.</summary>
    public static (int Min, int Max) Counts(JsonFields keys, long largest)
    {
        largest = Math.Min(largest, LongestText);
        long max = keys.Optional("max")?.WholeNumber(0, largest) ?? largest;
        return ((int)(keys.Optional("min")?.WholeNumber(0, max) ?? 0), (int)max);
    }

    /// <summary>A value that the field both encodes and accepts.</summary>
    public static FieldValue ValidValue(Field field, JsonItem item)
    {
        FieldValue value = field.FromJson(item);
        var writer = new BodyWriter(new Envelope(null, 0, DateTimeOffset.UnixEpoch));
        writer.Enter(item.Path);
        field.Write(writer, value);
        var reader = new BodyReader(writer.Body);
        return field.TryRead(ref reader, out _) ? value : throw item.Error(reader.Fault.Detail);
    }

    private static NumberField Milepost(int width) =>
        new(width, 0, BodyWriter.Largest(width)) { UnitsPerWhole = Track.Milepost.UnitsPerMile };

    private static NumberField Number(JsonFields keys, bool signed)
    {
        int width = (int)keys["bytes"].WholeNumber(1, NumberField.MaxWidth);
        long scale = (keys.Optional("decimals")?.WholeNumber(0, 3) ?? 0) switch { 0 => 1, 1 => 10, 2 => 100, _ => 1000 };
        long Within(JsonItem item, long least, long most)
        {
            _ = item.Number((decimal)least / scale, (decimal)most / scale);
            return NumberField.Units(item, scale);
        }

        long highest = BodyWriter.Largest(width) >> (signed ? 1 : 0), lowest = signed ? -highest - 1 : 0;
        long max = keys.Optional("max") is { } upper ? Within(upper, lowest, highest) : highest;
        long min = keys.Optional("min") is { } lower ? Within(lower, lowest, max) : lowest;
        ImmutableArray<long> allowed =
            [.. keys.Optional("allowed")?.Items(byte.MaxValue).Select(value => Within(value, min, max)) ?? []];
        if (allowed.IsEmpty && keys.Optional("allowed") is { } none)
        {
            throw none.Error("list at least one value");
        }

        return new NumberField(width, allowed.IsEmpty ? min : allowed.Min(), allowed.IsEmpty ? max : allowed.Max())
        {
            Allowed = allowed,
            UnitsPerWhole = scale,
            IsSigned = signed,
        };
    }

    private static ChoiceField Choice(JsonFields keys, bool isFlag)
    {
        int width = Width(keys, "bytes", 4, absent: 1);
        if (isFlag && keys.Optional("values") is null)
        {
            return new ChoiceField(width, [(0, "false"), (1, "true")]);
        }

        var choices = new List<(long Number, string Word)>();
        foreach ((string key, JsonItem value) in keys["values"].Members())
        {
            string word = isFlag ? Words.Flag.NameOf(value.Flag())! : value.Text().ToLowerInvariant();
            bool fits = long.TryParse(key, NumberStyles.None, CultureInfo.InvariantCulture, out long number)
                && number <= BodyWriter.Largest(width);
            choices.Add(
                !fits || choices.Exists(choice => choice.Number == number) || word.Length == 0 || !PrintableText.Holds(word)
                ? throw value.Error($"expected a number from 0 to {BodyWriter.Largest(width)}, given once, and a word in ASCII")
                : (number, word));
        }

        return choices.DistinctBy(choice => choice.Word).Count() >= (isFlag ? 2 : 1)
            ? new ChoiceField(width, [.. choices])
            : throw keys["values"].Error(isFlag ? "a flag needs a number for false and one for true" : "list at least one value");
    }

    private static TextField Text(JsonItem item, JsonFields keys)
    {
        bool terminated = keys.IsSet("terminated");
        (TextFraming framing, int width) = (keys.Optional("lengthBytes"), keys.Optional("bytes"), terminated) switch
        {
            ({ } length, null, false) => (TextFraming.Counted, (int)length.WholeNumber(1, 4)),
            (null, { } bytes, false) => (TextFraming.Filled, (int)bytes.WholeNumber(1, LongestText)),
            (null, null, true) => (TextFraming.Terminated, 2),
            _ => throw item.Error("give one of \"lengthBytes\", \"bytes\" and \"terminated\""),
        };
        (int min, int max) = Counts(keys, framing == TextFraming.Filled ? width : BodyWriter.Largest(width));
        return new TextField(framing, width, min, max);
    }
}
