namespace Osc.Checker;

/// <summary>One end of a block. It also stands for the move into the block through that end.</summary>
internal readonly record struct MilepostGate(MilepostBlock Block, bool AtLow)
{
    public string Node => AtLow ? Block.Data.LowNode : Block.Data.HighNode;

    /// <summary>The gates that a route can enter as it leaves the block through this one.</summary>
    public List<MilepostGate> Beyond => AtLow ? Block.BeyondLow : Block.BeyondHigh;

    public MilepostGate Opposite => new(Block, !AtLow);
}

/// <summary>The moves that a route can make from block to block. Needed only while channel B builds its tables.</summary>
internal sealed class MilepostNetwork
{
    private readonly Dictionary<BlockRef, MilepostBlock> _byReference = [];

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

        JoinPlainJoints();
        foreach (SwitchData turnout in subdivisions.SelectMany(file => file.Switches))
        {
            MilepostGate facing = Gate(turnout.Facing, turnout.Node);
            Join(facing, Gate(turnout.Normal, turnout.Node));
            Join(facing, Gate(turnout.Reverse, turnout.Node));
        }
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

    private static void Join(MilepostGate a, MilepostGate b)
    {
        a.Beyond.Add(b);
        b.Beyond.Add(a);
    }

    private void JoinPlainJoints()
    {
        var nodes = new Dictionary<string, (MilepostGate First, MilepostGate Last, int Count)>();
        foreach (MilepostBlock block in Blocks)
        {
            foreach (MilepostGate gate in (ReadOnlySpan<MilepostGate>)[new(block, AtLow: true), new(block, AtLow: false)])
            {
                nodes[gate.Node] = nodes.TryGetValue(gate.Node, out var met) ? (met.First, gate, met.Count + 1) : (gate, gate, 1);
            }
        }

        foreach ((MilepostGate first, MilepostGate last, int count) in nodes.Values)
        {
            if (count == 2)
            {
                Join(first, last);
            }
        }
    }
}
