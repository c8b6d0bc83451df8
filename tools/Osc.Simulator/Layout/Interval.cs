namespace Osc.Simulator;

/// <summary>
/// A run of milepost units (0.0001 mile) along a rail or an itinerary. Every limit that a message can state is a whole unit,
/// so the simulator finds conflicts without measuring feet.
/// </summary>
internal readonly record struct Interval(long From, long To)
{
    public long Units => To - From;

    public bool IsEmpty => To <= From;

    public static Interval Between(long a, long b) => new(Math.Min(a, b), Math.Max(a, b));

    public Interval Within(Interval other) => new(Math.Max(From, other.From), Math.Min(To, other.To));

    public bool Overlaps(Interval other) => !Within(other).IsEmpty;

    public bool Covers(Interval other) => other.IsEmpty || (From <= other.From && other.To <= To);

    public Interval Beyond(long position) => this with { From = Math.Max(From, position) };

    public Interval Hull(Interval other) =>
        IsEmpty ? other : other.IsEmpty ? this : new(Math.Min(From, other.From), Math.Max(To, other.To));
}
