namespace Osc.Checker;

/// <summary>A block's range of mileposts, and where that range lies on its line.</summary>
internal sealed class MilepostBlock(int subdivision, BlockData data)
{
    public BlockData Data { get; } = data;

    public BlockRef Reference { get; } = new(subdivision, data.Id);

    public uint Low { get; } = data.Mileposts[0].Units;

    public uint High { get; } = data.Mileposts[^1].Units;

    public List<MilepostGate> BeyondLow { get; } = [];

    public List<MilepostGate> BeyondHigh { get; } = [];

    public bool IsLaid => Laid.Line >= 0;

    public MilepostRange Laid { get; private set; } = new(0, 0, Line: -1, 0, false);

    /// <summary>Puts the block on a line, once, while the tables are built.</summary>
    public void Lay(int line, long start, bool rising) => Laid = new MilepostRange(Low, High, line, start, rising);

    /// <summary>
    /// The smallest span of whole milepost units that holds the track between two offsets. Nothing is lost by widening:
    /// a limit is a whole number n, and for any edge x, n &lt; x just when n &lt; ceiling(x), and n &gt; x just when
    /// n &gt; floor(x).
    /// </summary>
    public MilepostSpan Covering(Offset low, Offset high) =>
        MilepostSpan.Between(Laid.Line, Laid.PositionOf(UnitsAt(low).Floor), Laid.PositionOf(UnitsAt(high).Ceiling));

    private (long Floor, long Ceiling) UnitsAt(Offset offset)
    {
        for (int i = 1; i < Data.Mileposts.Count; i++)
        {
            (MilepostMark before, MilepostMark after) = (Data.Mileposts[i - 1], Data.Mileposts[i]);
            if (before.Offset <= offset && offset <= after.Offset)
            {
                (Int128 whole, Int128 rest) = Int128.DivRem(
                    (Int128)(offset - before.Offset).MicroFeet * (after.Units - before.Units),
                    (after.Offset - before.Offset).MicroFeet);
                long floor = before.Units + (long)whole;
                return (floor, rest == 0 ? floor : floor + 1);
            }
        }

        throw new InvalidOperationException($"Channel B finds no milepost at {offset} in {Reference}.");
    }
}

/// <summary>The mileposts from Low to High, laid on a line from Start on.</summary>
/// <param name="Rising">Whether they rise in the direction of the line.</param>
internal readonly record struct MilepostRange(uint Low, uint High, int Line, long Start, bool Rising)
{
    public long PositionOf(long units) => Start + (Rising ? units - Low : High - units);
}
