namespace Osc.Track;

/// <summary>A way through a block: up is from the low-milepost end to the high one.</summary>
public enum Direction
{
    Up,
    Down,
}

/// <summary>A block and a way through it.</summary>
public readonly record struct Heading(Block Block, Direction Direction)
{
    public Offset Entry => Direction == Direction.Up ? Offset.Zero : Block.End;

    public Offset Exit => Direction == Direction.Up ? Block.End : Offset.Zero;

    /// <summary>Where a train can go on leaving the block this way: never from one leg of a switch to the other.</summary>
    public ValueList<Heading> Onward => Block.Exits[(int)Direction].Passable;

    public Heading Reverse() => new(Block, Direction == Direction.Up ? Direction.Down : Direction.Up);

    public Offset Advance(Offset from, Length distance) => Direction == Direction.Up ? from + distance : from - distance;

    public override string ToString() => $"{Block}, {Direction}";
}

/// <summary>What lies beyond one end of a block. Each heading leads away from the node.</summary>
internal readonly record struct BlockExit(ValueList<Heading> AtNode, ValueList<Heading> Passable);
