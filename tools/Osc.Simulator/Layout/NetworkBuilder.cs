using Osc.Track;

namespace Osc.Simulator;

/// <summary>
/// Invents a connected railroad: corridors of subdivisions with sidings, second mains, crossovers, spurs, uneven miles and
/// milepost equations. Each corridor branches off an earlier one, crosses one at a diamond, and ends on track that is not QMB.
/// </summary>
internal sealed class NetworkBuilder(long seed)
{
    public const int LeastMiles = 20;

    public const int MostMiles = 1_000_000;

    private const int SubdivisionMiles = 150;
    private const int CorridorSubdivisions = 5;
    private const uint Mile = Milepost.UnitsPerMile;

    private readonly Dice _dice = new(seed);
    private readonly List<Draft> _drafts = [];

    public List<SubdivisionData> Build(int routeMiles)
    {
        int count = Math.Max(2, (routeMiles + SubdivisionMiles - 1) / SubdivisionMiles);
        for (int i = 0; i < count; i++)
        {
            bool endsCorridor = count <= CorridorSubdivisions || i % CorridorSubdivisions == CorridorSubdivisions - 1
                || i == count - 1;
            var draft = new Draft(i + 1);
            bool branches = i > 0 && !_drafts[^1].GoesOn;
            Draft? parent = branches
                ? _dice.Pick(_drafts[Math.Max(0, i - 20)..].FindAll(earlier => earlier.Junctions.Count > 0))
                : null;
            Attach(draft, parent);
            Lay(draft, (uint)((routeMiles / count) + (i < routeMiles % count ? 1 : 0)) * Mile, endsCorridor);
            if (parent is not null)
            {
                draft.Diamonds.Add(new DiamondData(Middle(draft), Middle(parent), Length.FromFeet(132)));
            }

            _drafts.Add(draft);
        }

        return _drafts.ConvertAll(draft => new SubdivisionData(
            "XRR", draft.Number, $"Subdivision {draft.Number}", 1, [.. draft.Blocks], [.. draft.Switches], [.. draft.Diamonds]));
    }

    private void Attach(Draft draft, Draft? parent)
    {
        if (parent is null)
        {
            draft.Node = _drafts.Count == 0 ? draft.NewNode() : _drafts[^1].Node;
            return;
        }

        (draft.Node, BlockRef facing, BlockRef normal) = _dice.Pick(parent.Junctions);
        parent.Junctions.RemoveAll(junction => junction.Node == draft.Node);
        draft.Switches.Add(new SwitchData(draft.Node, facing, normal, draft.NextBlock, Clearance()));
    }

    private void Lay(Draft draft, uint length, bool endsCorridor)
    {
        BlockRef last = Main(draft, 2 * Mile);
        draft.Junctions.Add((draft.Node, last, draft.NextBlock));
        last = Main(draft, Mile);
        while (length - draft.Laid >= 6 * Mile)
        {
            uint room = length - draft.Laid - (2 * Mile);
            LayFeature(draft, last, room);
            draft.Milepost += _dice.Chance(0.1) ? (uint)_dice.Between(1_000, 9_000) : 0;
            last = Main(draft, Math.Min((uint)_dice.Between(40_000, 90_000), length - draft.Laid - Mile));
        }

        Main(draft, length - draft.Laid, qmb: !endsCorridor);
        draft.GoesOn = !endsCorridor;
    }

    /// <summary>Lays a siding, a second main or a spur, which the next main block completes.</summary>
    private void LayFeature(Draft draft, BlockRef before, uint room)
    {
        (string west, uint start) = (draft.Node, draft.Milepost);
        double kind = _dice.Share();
        if (kind < 0.15)
        {
            BlockRef spur = Add(draft, "SPUR", west, draft.NewNode(), start, Mile / 2, qmb: _dice.Chance(0.5));
            draft.Switches.Add(new SwitchData(west, before, draft.NextBlock, spur, Clearance()));
        }
        else if (kind < 0.3 && room >= 9 * Mile)
        {
            LaySecondMain(draft, before);
        }
        else
        {
            uint length = (uint)_dice.Between(18_000, 26_000);
            BlockRef main = Main(draft, length);
            BlockRef siding = Add(draft, "SIDING", west, draft.Node, start, length);
            draft.Switches.Add(new SwitchData(west, before, main, siding, Clearance()));
            draft.Switches.Add(new SwitchData(draft.Node, draft.NextBlock, main, siding, Clearance()));
        }
    }

    private void LaySecondMain(Draft draft, BlockRef before)
    {
        const uint Half = 4 * Mile;
        const uint Crossover = 500;
        (string west, uint start) = (draft.Node, draft.Milepost);
        BlockRef mainWest = Main(draft, Half);
        (string leaves, string joins) = (draft.Node, draft.NewNode());
        BlockRef mainEast = Main(draft, Half);
        BlockRef secondWest = Add(draft, "MAIN2", west, joins, start, Half + Crossover);
        BlockRef secondEast = Add(draft, "MAIN2", joins, draft.Node, start + Half + Crossover, Half - Crossover);
        BlockRef crossover = Add(draft, "CROSSOVER", leaves, joins, start + Half, Crossover);
        draft.Switches.Add(new SwitchData(west, before, mainWest, secondWest, Clearance()));
        draft.Switches.Add(new SwitchData(leaves, mainWest, mainEast, crossover, Clearance()));
        draft.Switches.Add(new SwitchData(joins, secondEast, secondWest, crossover, Clearance()));
        draft.Switches.Add(new SwitchData(draft.Node, draft.NextBlock, mainEast, secondEast, Clearance()));
    }

    private BlockRef Main(Draft draft, uint length, bool qmb = true)
    {
        string low = draft.Node;
        draft.Node = draft.NewNode();
        BlockRef block = Add(draft, "MAIN", low, draft.Node, draft.Milepost, length, qmb);
        draft.Milepost += length;
        draft.Laid += length;
        return block;
    }

    private BlockRef Add(Draft draft, string track, string low, string high, uint start, uint length, bool qmb = true)
    {
        List<MilepostMark> marks = [new(Offset.Zero, start)];
        for (uint at = start; at < start + length;)
        {
            uint next = Math.Min(start + length, ((at / Mile) + 1) * Mile);
            long feet = Math.Max(1, (long)(next - at) * _dice.Between(5_180, 5_380) / Mile);
            marks.Add(new MilepostMark(marks[^1].Offset + Length.FromFeet(feet), at = next));
        }

        BlockRef block = draft.NextBlock;
        draft.Blocks.Add(
            new BlockData(block.Block, track, low, high, marks[^1].Offset - Offset.Zero, qmb, "", "", [.. marks], []));
        return block;
    }

    private Length Clearance() => Length.FromFeet(_dice.Between(150L, 300L));

    private DiamondPlace Middle(Draft draft)
    {
        BlockData block = _dice.Pick(draft.Blocks.FindAll(block => block is { Track: "MAIN", Qmb: true }));
        return new DiamondPlace(new BlockRef(draft.Number, block.Id), Offset.FromFeet((long)(block.Length.Feet / 2)));
    }

    private sealed class Draft(int number)
    {
        private int _nodes;

        public int Number { get; } = number;

        public List<BlockData> Blocks { get; } = [];

        public List<SwitchData> Switches { get; } = [];

        public List<DiamondData> Diamonds { get; } = [];

        public List<(string Node, BlockRef Facing, BlockRef Normal)> Junctions { get; } = [];

        /// <summary>Where the main line has got to.</summary>
        public string Node { get; set; } = "";

        public uint Milepost { get; set; }

        public uint Laid { get; set; }

        public bool GoesOn { get; set; }

        public BlockRef NextBlock => new(Number, BlockData.MinId + Blocks.Count);

        public string NewNode() => $"S{Number}-N{_nodes++}";
    }
}
