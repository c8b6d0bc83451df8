using System.Globalization;
using System.Text.RegularExpressions;

namespace Osc.Track;

/// <summary>A milepost such as <c>12.5</c>, <c>A3</c> or <c>21.5X</c>. It is a name for a place, not a distance.</summary>
/// <param name="Units">The number, in units of 0.0001 mile.</param>
public readonly partial record struct Milepost(string Prefix, uint Units, string Suffix)
{
    public const uint UnitsPerMile = 10_000;

    public const string Form = "a milepost is up to five letters, a number with up to four decimals, and up to five letters";

    public Milepost(uint units)
        : this("", units, "")
    {
    }

    public static Milepost Parse(string text) =>
        TryParse(text, out Milepost milepost) ? milepost : throw new FormatException($"\"{text}\": {Form}");

    /// <summary>Forgives letter case, spaces, padding zeros and a leading "MP ". It never rounds.</summary>
    public static bool TryParse(string text, out Milepost milepost)
    {
        milepost = default;
        if (!Pattern().IsMatch(text))
        {
            return false;
        }

        // The parts are cut out by hand, as the pattern's groups would take most of the time to load track data.
        ReadOnlySpan<char> all = text.AsSpan().Trim(' ');
        (int first, int end) = (all.IndexOfAnyInRange('0', '9'), all.LastIndexOfAnyInRange('0', '9') + 1);
        ReadOnlySpan<char> prefix = all[..first] is ['M' or 'm', 'P' or 'p', ' ', .. var rest] ? rest : all[..first];
        decimal units =
            decimal.Parse(all[first..end], NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture) * UnitsPerMile;
        if (units > uint.MaxValue)
        {
            return false;
        }

        milepost = new(Letters(prefix), (uint)units, Letters(all[end..]));
        return true;
    }

    /// <summary>The shortest form, as files and CRCs have it: <c>5</c>.</summary>
    public override string ToString() => Format(leastDecimals: 0);

    /// <summary>With at least one decimal, as in text for people: <c>5.0</c>.</summary>
    public string Spoken() => Format(leastDecimals: 1);

    private static string Letters(ReadOnlySpan<char> text) => text.Trim(' ').ToString().ToUpperInvariant();

    private string Format(int leastDecimals)
    {
        (uint miles, uint rest) = Math.DivRem(Units, UnitsPerMile);
        string decimals = rest.ToString("D4", CultureInfo.InvariantCulture).TrimEnd('0').PadRight(leastDecimals, '0');
        return $"{Prefix}{miles}{(decimals.Length == 0 ? "" : ".")}{decimals}{Suffix}";
    }

    [GeneratedRegex(@"\A *(?:[Mm][Pp] +)?[A-Za-z]{0,5} ?[0-9]{1,12}(?:\.[0-9]{1,4}0{0,12})? ?[A-Za-z]{0,5} *\z")]
    private static partial Regex Pattern();
}
