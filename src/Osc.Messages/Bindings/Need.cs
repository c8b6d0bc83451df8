using Osc.Track;

namespace Osc.Messages;

/// <summary>
/// A field that a check reads, and what the profile's field must be like for the check to hold its every value.
/// </summary>
/// <param name="Objection">Null where the field will do.</param>
/// <param name="Entry">What each entry of a list needs.</param>
internal sealed record Need(string Name, Func<Field, string?> Objection, ImmutableArray<Need> Entry)
{
    private Need(string name, Func<Field, string?> objection)
        : this(name, objection, [])
    {
    }

    public static Need Number(string name, long min, long max) => new(name, field =>
        field is NumberField { Type: "uint" or "crc", UnitsPerWhole: 1 } number && number.Min >= min && number.Max <= max
            ? null
            : $"must be a whole uint whose min and max lie within {min} to {max}");

    public static Need Unsigned32(string name) => Number(name, 0, uint.MaxValue);

    /// <summary>A number whose values the report fixes.</summary>
    public static Need Code<T>(string name)
        where T : struct, Enum
    {
        long[] codes = [.. Enum.GetValues<T>().Select(code => Convert.ToInt64(code, null))];
        bool Covers(NumberField number) => number.Allowed.IsEmpty
            ? codes.Count(code => code >= number.Min && code <= number.Max) == number.Max - number.Min + 1
            : number.Allowed.All(codes.Contains);
        return new(name, field => field is NumberField { Type: "uint", UnitsPerWhole: 1 } number && Covers(number)
            ? null
            : $"must be a uint that allows no values but {string.Join(", ", codes)}");
    }

    /// <summary>A field that the checker writes into, so it must take whatever is written.</summary>
    public static Need Filled(string name, int leastWidth) => new(name, field =>
        field is NumberField { Type: "uint" or "crc", UnitsPerWhole: 1, TakesEveryValue: true, Width: <= 4 } number
            && number.Width >= leastWidth
            ? null
            : $"must be a crc, or a uint of {(leastWidth == 4 ? "" : $"{leastWidth} to ")}4 bytes with no range");

    public static Need Feet(string name) => new(name, field =>
        field is NumberField { Type: "uint" } number && number.Max <= uint.MaxValue * number.UnitsPerWhole
            ? null
            : $"must be a uint of feet whose max is at most {uint.MaxValue}");

    public static Need Word<T>(string name, Words<T> words)
        where T : struct => new(name, field =>
        field is ChoiceField choice && choice.Choices.All(value => words.Names.Contains(value.Word))
            ? null
            : $"must be an enum with no words but {string.Join(", ", words.Names)}");

    public static Need Flag(string name) => OfType(name, "flag");

    public static Need Text(string name, int max) => new(name, field =>
        field is TextField text && text.Max <= max ? null : $"must be text whose max is at most {max}");

    /// <summary>A milepost's prefix or suffix.</summary>
    public static Need Affix(string name) => new(name, field =>
        field is TextField { Type: "letters", Max: <= 5 } ? null : "must be of type letters, with a max of at most 5");

    public static Need Train(string name = "train") => Text(name, MessageLimits.TrainIdLength);

    public static Need Subdivision(string name) => Number(name, 0, SubdivisionData.MaxNumber);

    public static Need Time(string name, bool mayBeOptional) => new(name, field =>
        field is TimeField time && (mayBeOptional || !time.IsOptional)
            ? null
            : $"must be of type time or seconds{(mayBeOptional ? "" : ", and not optional")}");

    public static Need OfType(string name, string type) =>
        new(name, field => field.Type == type ? null : $"must be of type {type}");

    public static Need List(string name, int min, int max, ImmutableArray<Need> entry) => new(
        name,
        field => field is ListField { Type: "list" } list && list.Min >= min && list.Max <= max
            ? null
            : $"must be a list whose min and max lie within {min} to {max}",
        entry);

    public static Need Optional(string name, ImmutableArray<Need> entry) => OfType(name, "optional") with { Entry = entry };

    /// <summary>Every need that the layout does not meet. A field with a fault of its own is not also missing.</summary>
    [Requirement("DR-44")]
    public static IEnumerable<string> Unmet(ImmutableArray<Need> needs, Layout layout, string outer = "")
    {
        foreach (Need need in needs.Where(need => !layout.Faulty.Contains(need.Name)))
        {
            string path = FieldPath.Join(outer, need.Name);
            Field? field = layout.Find(need.Name);
            if (field is null)
            {
                yield return need.Name.Length == 0
                    ? $"the list {outer[..^2]} must hold plain values: give it an \"item\""
                    : $"the field {path} is missing, and a check needs it";
            }
            else if (need.Objection(field) is { } objection)
            {
                yield return $"the field {path} {objection}";
            }

            foreach (string fault in field is ListField list ? Unmet(need.Entry, list.Entry, path + "[]") : [])
            {
                yield return fault;
            }
        }
    }
}
