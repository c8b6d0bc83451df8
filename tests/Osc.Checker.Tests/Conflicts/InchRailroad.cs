namespace Osc.Checker.Tests;

/// <summary>
/// A small random railroad that finds conflicts by brute force, as sets of inches. Marks are whole feet and one to four
/// milepost units apart, so every milepost falls on a whole inch, while the edges of zones fall between mileposts.
/// </summary>
internal sealed class InchRailroad
{
    private readonly Random _random;
    private readonly List<List<Piece>> _runs = [];
    private readonly List<(End From, End To)> _moves = [];
    private readonly List<(End Facing, End Normal, End Reverse, int Feet)> _switches = [];
    private readonly List<DiamondData> _diamonds = [];
    private readonly List<(HashSet<Inch> A, HashSet<Inch> B)> _zones = [];
    private readonly Dictionary<End, string> _nodes = [];
    private uint _units;
    private int _id = BlockData.MinId;

    public InchRailroad(Random random)
    {
        _random = random;
        for (int runs = random.Next(2, 8); runs > 0; runs--)
        {
            AddRun(random.Next(1, 3), Pick(["Main", "Siding", "Spur"]));
        }

        JoinRuns();
        _zones.AddRange(_switches.Select(s => (Reach([s.Normal.Inward], s.Feet), Reach([s.Reverse.Inward], s.Feet))));
        for (int diamonds = random.Next(3); diamonds > 0; diamonds--)
        {
            int feet = random.Next(1, 9);
            var (a, b) = (AnyPlace(feet), AnyPlace(feet));
            _diamonds.Add(new(a.Place, b.Place, Length.FromFeet(feet)));
            _zones.Add((a.Side, b.Side));
        }
    }

    public SubdivisionData[] Subdivisions =>
    [
        new("TEST", 1, "One", 1, BlocksOf(1), [.. _switches.Select(ToData)], []),
        new("TEST", 2, "Two", 1, BlocksOf(2), [], [.. _diamonds]),
    ];

    public (ValueList<Segment> Segments, HashSet<Inch> Inches) AnyLimits()
    {
        List<Segment> segments = [];
        HashSet<Inch> inches = [];
        for (int count = _random.Next(1, 3); count > 0; count--)
        {
            // Each step is one milepost unit of the run.
            var steps = Pick(_runs).SelectMany(piece => piece.Steps().Select(step => (piece, step.From, step.To))).ToList();
            int first = _random.Next(steps.Count);
            int last = Math.Min(steps.Count - 1, first + _random.Next(Pick([2, 30])));
            var (before, after) = (steps[Math.Max(first - 1, 0)], steps[last]);
            Milepost from = first > 0 && Toss() ? before.piece.Name(before.To) : steps[first].piece.Name(steps[first].From);
            Milepost to = after.piece.Name(after.To);
            (from, to) = Toss() ? (from, to) : (to, from);
            segments.Add(new(after.piece.Reference.Subdivision, after.piece.Track.ToUpperInvariant(), from, to));
            inches.UnionWith(steps[first..(last + 1)].SelectMany(step => step.piece.InchesOf(Math.Min(step.From, step.To))));
        }

        return ([.. segments], inches);
    }

    public bool Conflict(HashSet<Inch> one, HashSet<Inch> other) =>
        one.Overlaps(other)
        || _zones.Any(z => (z.A.Overlaps(one) && z.B.Overlaps(other)) || (z.B.Overlaps(one) && z.A.Overlaps(other)));

    private bool Toss() => _random.Next(2) == 0;

    private T Pick<T>(IReadOnlyList<T> items) => items[_random.Next(items.Count)];

    private void AddRun(int subdivision, string track)
    {
        List<Piece> run = [];
        for (int series = _random.Next(1, 4); series > 0; series--)
        {
            // The gap makes an equation. Within a series, neighbours share the milepost of their boundary.
            _units += 2;
            (bool rising, string prefix) = (Toss(), Pick(["", "A"]));
            int blocks = _random.Next(1, 3);
            List<Piece> pieces = [.. Enumerable.Range(0, blocks).Select(_ => NewPiece(subdivision, track, prefix, rising))];
            run.AddRange(rising ? pieces : Enumerable.Reverse(pieces));
        }

        foreach ((Piece before, Piece after) in run.Zip(run.Skip(1)))
        {
            Join(before.Exit, after.Entry);
        }

        _runs.Add(run);
    }

    private Piece NewPiece(int subdivision, string track, string prefix, bool rising)
    {
        var piece = new Piece(new(subdivision, _id++), track, prefix, rising);
        piece.Marks.Add(new(Offset.Zero, _units));
        for (int marks = _random.Next(1, 3); marks > 0; marks--)
        {
            (int start, int feet, int units) = (piece.Inches, _random.Next(1, 5), _random.Next(1, 5));
            piece.Posts.AddRange(Enumerable.Range(1, units).Select(unit => start + (unit * feet * 12 / units)));
            _units += (uint)units;
            piece.Marks.Add(new(Offset.FromFeet(piece.Inches / 12), _units));
        }

        return piece;
    }

    /// <summary>Ties loose ends to each other or into the middle of a run, but never so that a named track goes on.</summary>
    private void JoinRuns()
    {
        End[] loose = [.. _runs.SelectMany(run => new[] { run[0].Entry, run[^1].Exit })];
        List<(End From, End To)> joints = [.. _moves];
        for (int tries = 0; tries < 15; tries++)
        {
            (End a, End b, End c) = (Pick(loose), Pick(loose), Pick(loose));
            if (_nodes.ContainsKey(a))
            {
                continue;
            }

            if (Toss() && joints.Count > 0)
            {
                (End facing, End through) = Pick(joints);
                if (!a.OnTrackOf(facing))
                {
                    joints.RemoveAll(joint => joint.From == facing || joint.To == facing);
                    AddSwitch(facing, through, a);
                }
            }
            else if (!_nodes.ContainsKey(b) && !a.OnTrackOf(b))
            {
                Join(a, b);
                if (!_nodes.ContainsKey(c) && !a.OnTrackOf(c) && b.Piece != c.Piece)
                {
                    AddSwitch(a, b, c);
                }
            }
        }
    }

    private void Join(End a, End b)
    {
        _nodes[a] = _nodes[b] = NodeOf(a);
        _moves.AddRange((a, b), (b, a));
    }

    private void AddSwitch(End facing, End normal, End reverse)
    {
        Join(facing, reverse);
        _switches.Add((facing, normal, reverse, _random.Next(1, Pick([4, 25]))));
    }

    private (DiamondPlace Place, HashSet<Inch> Side) AnyPlace(int clearance)
    {
        Piece piece = Pick(Pick(_runs));
        int feet = _random.Next((piece.Inches / 12) + 1);
        var up = Onward((new(piece, (feet * 12) - 1), 1));
        var down = Onward((new(piece, feet * 12), -1));
        return (new(piece.Reference, Offset.FromFeet(feet)), Reach([.. up, .. down], clearance));
    }

    private HashSet<Inch> Reach(HashSet<(Inch Inch, int Way)> front, int feet)
    {
        HashSet<Inch> reached = [];
        for (int inch = 0; inch < feet * 12; inch++)
        {
            reached.UnionWith(front.Select(at => at.Inch));
            front = [.. front.SelectMany(Onward)];
        }

        return reached;
    }

    private IEnumerable<(Inch Inch, int Way)> Onward((Inch Inch, int Way) at)
    {
        (Piece piece, int next) = (at.Inch.Piece, at.Inch.Index + at.Way);
        return next >= 0 && next < piece.Inches
            ? [(new(piece, next), at.Way)]
            : _moves.Where(move => move.From == new End(piece, next < 0)).Select(move => move.To.Inward);
    }

    private string NodeOf(End end) => _nodes.GetValueOrDefault(end, $"{end.Piece.Reference.Block} {end.Low}");

    private SwitchData ToData((End Facing, End Normal, End Reverse, int Feet) s) => new(
        NodeOf(s.Facing), s.Facing.Piece.Reference, s.Normal.Piece.Reference, s.Reverse.Piece.Reference,
        Length.FromFeet(s.Feet));

    private ValueList<BlockData> BlocksOf(int subdivision) =>
    [
        .. _runs.SelectMany(run => run).Where(p => p.Reference.Subdivision == subdivision).OrderBy(_ => _random.Next())
            .Select(p => new BlockData(
                p.Reference.Block, p.Track, NodeOf(new(p, true)), NodeOf(new(p, false)), Length.FromFeet(p.Inches / 12),
                true, p.Prefix, "", [.. p.Marks], [])),
    ];

    internal readonly record struct Inch(Piece Piece, int Index);

    internal readonly record struct End(Piece Piece, bool Low)
    {
        public (Inch Inch, int Way) Inward => Low ? (new(Piece, 0), 1) : (new(Piece, Piece.Inches - 1), -1);

        public bool OnTrackOf(End other) =>
            Piece.Track == other.Piece.Track && Piece.Reference.Subdivision == other.Piece.Reference.Subdivision;
    }

    /// <summary>A block, whose mileposts rise or fall along its run.</summary>
    internal sealed class Piece(BlockRef reference, string track, string prefix, bool rising)
    {
        public BlockRef Reference => reference;

        public string Track => track;

        public string Prefix => prefix;

        public List<MilepostMark> Marks { get; } = [];

        /// <summary>The inch of each milepost unit, from the low end.</summary>
        public List<int> Posts { get; } = [0];

        public int Inches => Posts[^1];

        public End Entry => new(this, rising);

        public End Exit => new(this, !rising);

        public Milepost Name(int post) => new(prefix, Marks[0].Units + (uint)post, "");

        public IEnumerable<(int From, int To)> Steps() =>
            Enumerable.Range(1, Posts.Count - 1).Select(i => rising ? (i - 1, i) : (Posts.Count - i, Posts.Count - i - 1));

        public IEnumerable<Inch> InchesOf(int post) =>
            Enumerable.Range(Posts[post], Posts[post + 1] - Posts[post]).Select(index => new Inch(this, index));
    }
}
