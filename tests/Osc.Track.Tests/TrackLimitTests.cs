using Osc.Files;
using static Osc.Track.Tests.Cedar;

namespace Osc.Track.Tests;

/// <summary>Each limit on track data, from both sides, and the words that tell an engineer what to mend.</summary>
[Requirement("DR-43")]
public class TrackLimitTests
{
    private static BlockData Plain => Block(1000, "MAIN", "A", "B", 1);

    private static SubdivisionData Small => new("XR", 0, "Small", 1, [Plain], [], []);

    [Theory]
    [InlineData("XR", 0, "")]
    [InlineData("XRRX", 9999, "")]
    [InlineData("XRRXX", 0, "0.json: header: format: the SCAC \"XRRXX\" is not two to four letters")]
    [InlineData("X1", 0, "0.json: header: format: the SCAC \"X1\" is not two to four letters")]
    [InlineData("XR", -1, "-1.json: header: format: the subdivision number is outside 0 to 9999")]
    [InlineData("XR", 10_000, "10000.json: header: format: the subdivision number is outside 0 to 9999")]
    public void The_header_has_limits(string scac, int number, string fault)
    {
        TrackDatabase.Build([new SubdivisionData(scac, number, "Small", 1, [Plain], [], [])], out ValueList<TrackFault> faults);
        Assert.Equal(fault, $"{faults}");
    }

    [Fact]
    public void A_subdivision_needs_blocks_and_a_number_of_its_own() => Assert.Equal(
        "the track data has 2 fault(s): 0.json: header: format: the subdivision has no blocks; "
        + "0.json: header: duplicate: subdivision 0 is also in 0.json",
        Assert.Throws<InputException>(() => TrackDatabase.Of([Small with { Blocks = [] }, Small with { Scac = "" }])).Message);

    [Fact]
    public void Names_have_limits()
    {
        Assert.Equal("", Found(Plain with { Id = 999_999, Track = "A ~" + new string('B', 29), Prefix = "ABCDE" }));
        Assert.Equal("format: a prefix or suffix is up to five letters", Found(Plain with { Prefix = "ABCDEF" }));
        Assert.Equal("format: a prefix or suffix is up to five letters", Found(Plain with { Suffix = "1" }));
        Assert.Equal("format: the id is outside 1000 to 999999", Found(Plain with { Id = 1_000_000 }));
        Assert.All(["", new string('B', 33), "A\u001f", "A\u007f"], name => Assert.Equal(
            "format: messages cannot name this track: it needs 1 to 32 printable ASCII characters",
            Found(Plain with { Track = name })));
        Assert.All([Plain with { LowNode = "" }, Plain with { HighNode = "" }, Plain with { HighNode = "A" }],
            block => Assert.Equal("node: a block needs two different, named nodes", Found(block)));
    }

    [Theory]
    [InlineData(1_000_000, 10_000u, "")]
    [InlineData(1_000_000, 10_001u, "a mile would be under a foot long")]
    [InlineData(1_000_000, 0u, "milepost and offset do not both rise")]
    [InlineData(0, 1u, "milepost and offset do not both rise")]
    [InlineData(1_000_001, 1u, "the offset is too large or has more than three decimals")]
    [InlineData(100_000_000_000_000, 1_000_000_000u, "")]
    [InlineData(100_000_000_001_000, 1u, "the offset is too large or has more than three decimals")]
    [InlineData(100_000_000_000_000, 1_000_000_001u, "the mileposts are too far apart")]
    public void Two_mileposts_must_allow_exact_conversion(long microFeet, uint units, string fault)
    {
        ValueList<MilepostMark> marks = [new(Offset.Zero, 50_000), new(new Offset(microFeet), 50_000 + units)];
        Assert.Equal(fault, Found(Plain with { Length = new Length(microFeet), Mileposts = marks }).Split(", ")[^1]);
    }

    [Theory]
    [InlineData(0, 10, "")]
    [InlineData(5280, 10, "")]
    [InlineData(-1, 10, "diamond: -1 ft is not a place in block 1000 of subdivision 0, which is 5,280 ft long")]
    [InlineData(1, 0, "diamond: the clearance must be above 0 ft, with at most three decimals")]
    public void A_diamond_may_lie_at_either_end_of_its_block(long feet, long clearance, string fault)
    {
        DiamondPlace place = new(new(0, 1000), Offset.FromFeet(feet));
        Assert.Equal(fault, Found(Small with
        {
            Blocks = [Plain, Block(1001, "CROSS", "C", "D", 1)],
            Diamonds = [new(place, new(new(0, 1001), Offset.Zero), Length.FromFeet(clearance))],
            GradeSeparations = [new(new(0, 1000), new(0, 1001))],
        }));
    }

    [Fact]
    public void A_junction_fault_says_which_blocks_meet()
    {
        BlockData[] legs = [.. Enumerable.Range(1, 3).Select(i => Block(1000 + i, $"LEG {i}", "B", $"END {i}", 2))];
        Assert.Equal("junction: blocks 1000, 1001, 1002 meet here with no switch", Found([Plain, .. legs[..2]]));
        Assert.StartsWith(
            "junction: blocks 1000, 1001, 1002, 1003 meet here but a node takes one switch", Found([Plain, .. legs]));

        SwitchData wrong = new("A", new(0, 1000), new(0, 1001), new(0, 1999), Length.FromFeet(10));
        const string Legs =
            "switch: block 1001 of subdivision 0 does not end at this node; switch: there is no block 1999 of subdivision 0";
        Assert.Equal(
            $"{Legs}; {Legs}; switch: the node has another switch",
            Found(Small with { Blocks = [Plain, legs[0]], Switches = [wrong, wrong] }));
    }

    [Fact]
    public void Each_gap_is_named_by_its_nearest_ends_in_milepost_order()
    {
        static string Gap(string stop, string start, int block) =>
            $"gap: track MAIN stops at node {stop} and starts again at node "
            + $"{start} of block {block}; join them, or give separate tracks separate names";

        BlockData longer = Block(1001, "MAIN", "C", "D", 0) with { Mileposts = Marks((0, 30_000), (5280, 200_000)) };
        Assert.Equal(
            $"{Gap("B", "C", 1001)}; {Gap("D", "E", 1002)}; {Gap("F", "G", 1003)}",
            Found(Plain, longer, Block(1002, "MAIN", "E", "F", 21), Block(1003, "MAIN", "G", "H", 23)));
        Assert.Contains("gap: track MAIN", Found(Plain, Block(1001, "MAIN", "C", "D", 3) with { Mileposts = [] }));
    }

    [Fact]
    public void A_long_block_makes_every_milepost_within_it_ambiguous()
    {
        string faults = Found(
            Plain with { Mileposts = Marks((0, 10_000), (5280, 90_000)) }, Block(1001, "MAIN", "B", "C", 2),
                Block(1002, "MAIN", "C", "D", 5));
        Assert.EndsWith("MP 5 on track MAIN names two points: one here, and one in block 1000", faults);
    }

    [Fact]
    public void Of_two_blocks_that_end_at_one_milepost_the_later_is_named() => Assert.EndsWith(
        "MP 5 on track MAIN names two points: one here, and one in block 1001",
        Found(
            Plain with { Mileposts = Marks((0, 10_000), (5280, 90_000)) },
            Block(1001, "MAIN", "B", "C", 2) with { Mileposts = Marks((0, 20_000), (5280, 90_000)) },
            Block(1002, "MAIN", "C", "D", 5)));

    [Fact]
    public void Blocks_that_share_a_milepost_must_meet_at_it()
    {
        const string Fault = "ambiguous-milepost: MP 2 on track MAIN names two points: one here, and one in block 1000";
        Assert.Equal("", Found(Plain, Block(1001, "MAIN", "B", "C", 2)));
        Assert.Equal(Fault, Found(Plain, Block(1001, "MAIN", "C", "B", 2)));
        Assert.Equal(Fault, Found(Plain, Block(1001, "MAIN", "C", "A", 2)));
    }

    [Fact]
    public void A_fault_of_mileposts_says_where_they_lie()
    {
        Assert.Equal("mileposts: a block needs two or more mileposts", Found(Plain with { Mileposts = Marks((0, 10_000)) }));
        Assert.Equal(
            "gap: the mileposts run from 1 ft to 5,279 ft, but the block from 0 ft to 5,280 ft",
            Found(Plain with { Mileposts = Marks((1, 10_000), (5279, 20_000)) }));
        Assert.Equal(
            "mileposts: from MP 2X at 0 ft to MP 1X at 5,280 ft, milepost and offset do not both rise",
            Found(Plain with { Suffix = "X", Mileposts = Marks((0, 20_000), (5280, 10_000)) }));
    }

    [Fact]
    public void A_fork_or_a_ring_says_how_to_mend_it()
    {
        Assert.Equal(
            "ring: track MAIN closes into a ring; give part of it another name", Found(Plain, Block(1001, "MAIN", "B", "A", 3)));
        Assert.Equal("fork: track MAIN goes two ways at node B; give one of them another name", Found(Small with
        {
            Blocks = [Plain, Block(1001, "MAIN", "B", "C", 3), Block(1002, "MAIN", "B", "D", 5)],
            Switches = [new("B", new(0, 1000), new(0, 1001), new(0, 1002), Feet(10))],
        }));
    }

    [Fact]
    public void Only_the_first_ten_faults_are_put_in_an_error()
    {
        SubdivisionData data =
            Small with { Blocks = [.. Enumerable.Range(1, 11).Select(i => Block(i, $"T{i}", $"A{i}", $"B{i}", 1))] };
        string message = Assert.Throws<InputException>(() => TrackDatabase.Of([data])).Message;
        Assert.StartsWith("the track data has 11 fault(s): 0.json: block 1: ", message);
        Assert.EndsWith("; 0.json: block 10: format: the id is outside 1000 to 999999", message);
    }

    private static string Found(params BlockData[] blocks) => Found(Small with { Blocks = [.. blocks] });

    private static string Found(SubdivisionData data)
    {
        TrackDatabase.Build([data], out ValueList<TrackFault> faults);
        return string.Join("; ", faults.Select(fault => $"{fault.Code}: {fault.Detail}"));
    }
}
