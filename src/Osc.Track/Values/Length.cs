using System.Globalization;

namespace Osc.Track;

/// <summary>A distance along the track, in millionths of a foot.</summary>
public readonly record struct Length(long MicroFeet) : IComparable<Length>
{
    private const long PerFoot = 1_000_000;

    public static Length Zero => default;

    public decimal Feet => (decimal)MicroFeet / PerFoot;

    public static Length FromFeet(long feet) => new(feet * PerFoot);

    /// <summary>Rounds to a thousandth of a foot, the finest that any file states.</summary>
    public static Length FromFeet(decimal feet) => new((long)(decimal.Round(feet, 3) * PerFoot));

    public static Length Min(Length a, Length b) => a < b ? a : b;

    public static Length operator +(Length a, Length b) => new(a.MicroFeet + b.MicroFeet);

    public static Length operator -(Length a, Length b) => new(a.MicroFeet - b.MicroFeet);

    public static bool operator <(Length a, Length b) => a.MicroFeet < b.MicroFeet;

    public static bool operator >(Length a, Length b) => a.MicroFeet > b.MicroFeet;

    public static bool operator <=(Length a, Length b) => a.MicroFeet <= b.MicroFeet;

    public static bool operator >=(Length a, Length b) => a.MicroFeet >= b.MicroFeet;

    public int CompareTo(Length other) => MicroFeet.CompareTo(other.MicroFeet);

    public override string ToString() => Feet.ToString("#,0.###", CultureInfo.InvariantCulture) + " ft";
}
