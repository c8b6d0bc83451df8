namespace Osc.Checker;

/// <summary>Part of one of the <see cref="MilepostLines"/>, in milepost units from its start. From is less than To.</summary>
internal readonly record struct MilepostSpan(int Line, long From, long To)
{
    public static MilepostSpan Between(int line, long a, long b) => new(line, Math.Min(a, b), Math.Max(a, b));

    /// <summary>Spans that only touch do not overlap.</summary>
    public bool Overlaps(MilepostSpan other) => Line == other.Line && From < other.To && other.From < To;
}
