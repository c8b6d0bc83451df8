namespace Osc.Track;

/// <summary>A place in a block: millionths of a foot from its low-milepost end.</summary>
public readonly record struct Offset(long MicroFeet) : IComparable<Offset>
{
    public static Offset Zero => default;

    public decimal Feet => (this - Zero).Feet;

    public static Offset FromFeet(long feet) => Zero + Length.FromFeet(feet);

    public static Offset FromFeet(decimal feet) => Zero + Length.FromFeet(feet);

    public static Offset Min(Offset a, Offset b) => a < b ? a : b;

    public static Offset Max(Offset a, Offset b) => a > b ? a : b;

    public static Offset operator +(Offset a, Length b) => new(a.MicroFeet + b.MicroFeet);

    public static Offset operator -(Offset a, Length b) => new(a.MicroFeet - b.MicroFeet);

    public static Length operator -(Offset a, Offset b) => new(a.MicroFeet - b.MicroFeet);

    public static bool operator <(Offset a, Offset b) => a.MicroFeet < b.MicroFeet;

    public static bool operator >(Offset a, Offset b) => a.MicroFeet > b.MicroFeet;

    public static bool operator <=(Offset a, Offset b) => a.MicroFeet <= b.MicroFeet;

    public static bool operator >=(Offset a, Offset b) => a.MicroFeet >= b.MicroFeet;

    public Length DistanceTo(Offset other) => Max(this, other) - Min(this, other);

    public int CompareTo(Offset other) => MicroFeet.CompareTo(other.MicroFeet);

    public override string ToString() => (this - Zero).ToString();
}
