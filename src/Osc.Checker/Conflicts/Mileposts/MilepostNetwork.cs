namespace Osc.Checker;

/// <summary>One end of a block. It also stands for the move into the block through that end.</summary>
internal readonly record struct MilepostGate(MilepostBlock Block, bool AtLow)
{
    public string Node => AtLow ? Block.Data.LowNode : Block.Data.HighNode;

    public MilepostGate Opposite => new(Block, !AtLow);
}

/// <summary>The moves that a route can make from block to block. Needed only while channel B builds its tables.</summary>
internal sealed class MilepostNetwork
{
    private readonly Dictionary<BlockRef, MilepostBlock> _byReference = [];
    private readonly ILookup<MilepostGate, MilepostGate> _moves;

    public MilepostNetwork(IReadOnlyList<SubdivisionData> subdivisions)
    {
        Blocks = [.. subdivisions.SelectMany(file => file.Blocks.Select(block => new MilepostBlock(file.Number, block)))];
        foreach (MilepostBlock block in Blocks)
        {
            if (!_byReference.TryAdd(block.Reference, block))
            {
                throw new InvalidOperationException($"Channel B finds {block.Reference} twice.");
            }
        }

        _moves = PlainJoints()
            .Concat(subdivisions.SelectMany(file => file.Switches).SelectMany(SwitchJoints))
            .SelectMany(joint => new[] { (From: joint.A, To: joint.B), (From: joint.B, To: joint.A) })
            .ToLookup(move => move.From, move => move.To);
    }

    public ImmutableArray<MilepostBlock> Blocks { get; }

    public MilepostBlock Block(BlockRef reference) =>
        _byReference.GetValueOrDefault(reference) ?? throw new InvalidOperationException($"Channel B finds no {reference}.");

    public MilepostGate Gate(BlockRef reference, string node)
    {
        MilepostBlock block = Block(reference);
        var gate = new MilepostGate(block, AtLow: block.Data.LowNode == node);
        return gate.Node == node ? gate : throw new InvalidOperationException($"Channel B finds no node {node} on {reference}.");
    }

    /// <summary>The gates that a route can enter as it leaves a block through <paramref name="exit"/>.</summary>
    public IEnumerable<MilepostGate> Beyond(MilepostGate exit) => _moves[exit];

    private IEnumerable<(MilepostGate A, MilepostGate B)> PlainJoints() => Blocks
        .SelectMany(block => new MilepostGate[] { new(block, AtLow: true), new(block, AtLow: false) })
        .GroupBy(gate => gate.Node)
        .Where(node => node.Count() == 2)
        .Select(node => (node.First(), node.Last()));

    private (MilepostGate A, MilepostGate B)[] SwitchJoints(SwitchData turnout)
    {
        MilepostGate facing = Gate(turnout.Facing, turnout.Node);
        return [(facing, Gate(turnout.Normal, turnout.Node)), (facing, Gate(turnout.Reverse, turnout.Node))];
    }
}
