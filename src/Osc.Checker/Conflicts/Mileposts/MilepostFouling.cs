namespace Osc.Checker;

/// <summary>Turns the clearances of switches and diamonds into mileposts, once, so that no search deals in feet.</summary>
[Requirement("OSC-107")]
internal static class MilepostFouling
{
    /// <summary>Files, under each span of a zone's side, each span of its other side.</summary>
    public static MilepostIndex<MilepostSpan> Tabulate(
        IReadOnlyList<SubdivisionData> subdivisions, MilepostNetwork network, MilepostLines lines)
    {
        var table = new MilepostIndex<MilepostSpan>(lines.Lengths);
        foreach (SwitchData turnout in subdivisions.SelectMany(file => file.Switches))
        {
            AddZone(table, LegSide(network, turnout, turnout.Normal), LegSide(network, turnout, turnout.Reverse));
        }

        foreach ((DiamondPlace a, DiamondPlace b, Length clearance) in subdivisions.SelectMany(file => file.Diamonds))
        {
            AddZone(table, DiamondSide(network, a, clearance), DiamondSide(network, b, clearance));
        }

        return table;
    }

    private static void AddZone(MilepostIndex<MilepostSpan> table, MilepostSpan[] one, MilepostSpan[] other)
    {
        foreach (MilepostSpan here in one)
        {
            foreach (MilepostSpan across in other)
            {
                table.Add(here, across);
                table.Add(across, here);
            }
        }
    }

    private static MilepostSpan[] LegSide(MilepostNetwork network, SwitchData turnout, BlockRef leg)
    {
        var side = new Side(turnout.Clearance);
        side.Enter(network.Gate(leg, turnout.Node), Length.Zero);
        return side.Complete();
    }

    private static MilepostSpan[] DiamondSide(MilepostNetwork network, DiamondPlace place, Length clearance)
    {
        MilepostBlock block = network.Block(place.Block);
        var side = new Side(clearance);
        side.Run(block, place.Offset, upward: true, Length.Zero);
        side.Run(block, place.Offset, upward: false, Length.Zero);
        return side.Complete();
    }

    /// <summary>
    /// One side of a zone as it spreads. Gates are taken nearest first, so the first visit to a gate reaches farthest
    /// and no other is needed, whatever loops the track has.
    /// </summary>
    private sealed class Side(Length clearance)
    {
        private readonly PriorityQueue<MilepostGate, Length> _waiting = new();
        private readonly HashSet<MilepostGate> _entered = [];
        private readonly List<MilepostSpan> _spans = [];

        public void Enter(MilepostGate gate, Length travelled)
        {
            if (_entered.Add(gate))
            {
                Run(gate.Block, gate.AtLow ? Offset.Zero : Offset.Zero + gate.Block.Data.Length, upward: gate.AtLow, travelled);
            }
        }

        /// <summary>Covers one block from a place toward one end, and queues what lies beyond if clearance is left.</summary>
        public void Run(MilepostBlock block, Offset from, bool upward, Length travelled)
        {
            Length toEnd = upward ? Offset.Zero + block.Data.Length - from : from - Offset.Zero;
            Length covered = Length.Min(toEnd, clearance - travelled);
            if (covered > Length.Zero)
            {
                _spans.Add(upward ? block.Covering(from, from + covered) : block.Covering(from - covered, from));
            }

            if (travelled + toEnd < clearance)
            {
                _waiting.EnqueueRange(new MilepostGate(block, AtLow: !upward).Beyond, travelled + toEnd);
            }
        }

        public MilepostSpan[] Complete()
        {
            while (_waiting.TryDequeue(out MilepostGate gate, out Length travelled))
            {
                Enter(gate, travelled);
            }

            return [.. _spans];
        }
    }
}
