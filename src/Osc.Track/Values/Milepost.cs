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
        Match match = Pattern().Match(text);
        if (!match.Success)
        {
            return false;
        }

        string digits = match.Groups["miles"].Value + match.Groups["decimals"].Value.PadRight(4, '0');
        if (!uint.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out uint units))
        {
            return false;
        }

        milepost = new(match.Groups["prefix"].Value.ToUpperInvariant(), units, match.Groups["suffix"].Value.ToUpperInvariant());
        return true;
    }

    /// <summary>The shortest form, as files and CRCs have it: <c>5</c>.</summary>
    public override string ToString() => Format(leastDecimals: 0);

    /// <summary>With at least one decimal, as in text for people: <c>5.0</c>.</summary>
    public string Spoken() => Format(leastDecimals: 1);

    private string Format(int leastDecimals)
    {
        (uint miles, uint rest) = Math.DivRem(Units, UnitsPerMile);
        string decimals = rest.ToString("D4", CultureInfo.InvariantCulture).TrimEnd('0').PadRight(leastDecimals, '0');
        return $"{Prefix}{miles}{(decimals.Length == 0 ? "" : ".")}{decimals}{Suffix}";
    }

    [GeneratedRegex(
        @"\A *(?:[Mm][Pp] +)?(?<prefix>[A-Za-z]{0,5}) ?(?<miles>[0-9]{1,12})(?:\.(?<decimals>[0-9]{1,4})0{0,12})? ?(?<suffix>[A-Za-z]{0,5}) *\z")]
    private static partial Regex Pattern();
}
