using static Osc.Track.Tests.Cedar;

namespace Osc.Track.Tests;

[Requirement("OSC-77")]
[Requirement("DR-43")]
public class TrackFaultTests
{
    private static readonly Dictionary<string, (Func<SubdivisionData> Data, string Faults)> Cases = new()
    {
        ["a missing block"] = (() => Data with { Blocks = Data.Blocks.RemoveAll(block => block.Id == 1004) }, "block 1003: gap"),
        ["a misspelt node at an equation"] =
            (() => Data.With(1005, block => block with { LowNode = "CEDAR-2" }), "block 1004: gap"),
        ["a misspelt node at a joint"] =
            (() => Data.With(1004, block => block with { LowNode = "X" }), "block 1004: ambiguous-milepost, block 1003: gap"),
        ["mileposts that stop short"] =
            (() => Data.With(1004, block => block with { Length = Length.FromFeet(9281) }), "block 1004: gap"),
        ["mileposts that start late"] =
            (() => Data.With(1007, block => block with { Mileposts = Marks((1, 300_000), (26_400, 350_000)) }),
            "block 1007: gap"),
        ["one milepost"] =
            (() => Data.With(1007, block => block with { Mileposts = Marks((0, 300_000)) }), "block 1007: mileposts"),
        ["falling mileposts"] =
            (() => Data.With(1101, block => block with { Mileposts = Marks((0, 120_000), (10_600, 100_000)) }),
            "block 1101: mileposts"),
        ["a mile under a foot"] =
            (() => Data.With(1101, block => block with { Mileposts = Marks((0, 0), (1, 10_001), (10_600, 120_000)) }),
            "block 1101: mileposts"),
        ["an equation with no suffix"] =
            (() => Data.With(1005, block => block with { Suffix = "" }), "block 1005: ambiguous-milepost"),
        ["a siding named as its main"] = (() => Data.With(1101, block => block with { Track = "Main" }),
            "block 1101: ambiguous-milepost, block 1001: fork, block 1003: fork"),
        ["a junction with no switch"] = (() => Data with { Switches = [Data.Switches[1]] }, "node WEST-SWITCH: junction"),
        ["four blocks at a node"] = (() => Add(Block(1200, "SPUR", "WEST-SWITCH", "END", 10)), "node WEST-SWITCH: junction"),
        ["two switches at a node"] = (() => Data with { Switches = Data.Switches.Add(West) }, "switch WEST-SWITCH: switch"),
        ["a switch with a block twice"] = (() => WithWest(West with { Reverse = West.Normal }), "switch WEST-SWITCH: switch"),
        ["a switch with a far block"] = (() => WithWest(West with { Reverse = new(101, 1007) }), "switch WEST-SWITCH: switch"),
        ["a switch with no clearance"] = (() => WithWest(West with { Clearance = Length.Zero }), "switch WEST-SWITCH: switch"),
        ["a diamond off its block"] =
            (() => Data with { Diamonds = [Diamond with { A = Diamond.A with { Offset = Offset.FromFeet(42_241) } }] },
            "diamonds[0]: diamond"),
        ["a diamond on no block"] =
            (() => Data with { Diamonds = [Diamond with { B = new(new(404, 2001), Offset.Zero) }] }, "diamonds[0]: diamond"),
        ["a diamond with itself"] = (() => Data with { Diamonds = [Diamond with { B = Diamond.A }] }, "diamonds[0]: diamond"),
        ["a clearance too fine"] =
            (() => Data with { Diamonds = [Diamond with { Clearance = new Length(132_000_001) }] }, "diamonds[0]: diamond"),
        ["a bridge over no block"] =
            (() => Data with { GradeSeparations = [new(new(101, 1001), new(101, 1999))] },
            "gradeSeparations[0]: grade-separation"),
        ["an id twice"] = (() => Add(Data.Blocks[0]), "block 1001: duplicate"),
        ["an id out of range"] = (() => Add(Block(999, "SPUR", "A", "B", 1)), "block 999: format"),
        ["a name that no message can carry"] = (() => Add(Block(1200, "GLEIS Ü", "A", "B", 1)), "block 1200: format"),
        ["a block from a node to itself"] = (() => Add(Block(1200, "LOOP", "A", "A", 1)), "block 1200: node"),
        ["a ring"] = (() => Add(Block(1200, "LOOP", "A", "B", 1), Block(1201, "LOOP", "B", "A", 3)), "block 1200: ring"),
        ["a bad SCAC"] = (() => Data with { Scac = "X" }, "header: format"),
        ["two spurs of one name"] = (
            () => Add(Block(1200, "SPUR", "CEDAR-20", "A", 20), Block(1201, "SPUR", "CEDAR-30", "B", 30)) with
            {
                Switches = [.. Data.Switches, Switch("CEDAR-20", 1003, 1004, 1200), Switch("CEDAR-30", 1006, 1007, 1201)],
            },
            ""),
    };

    public static TheoryData<string> Names => [.. Cases.Keys];

    private static SwitchData West => Data.Switches[0];

    private static DiamondData Diamond => Data.Diamonds[0];

    [Theory]
    [MemberData(nameof(Names))]
    public void Each_fault_is_listed_with_its_file_and_place(string name)
    {
        ValueList<TrackFault> faults = Faults(Cases[name].Data());
        Assert.Equal(Cases[name].Faults, string.Join(", ", faults.Select(fault => $"{fault.Place}: {fault.Code}")));
        Assert.All(faults, fault => Assert.Matches(@"cedar\.json: .+: .+: \S+ .+", fault.ToString()));
    }

    [Fact]
    public void A_segment_cannot_join_two_runs_of_one_name()
    {
        var faults = new List<RouteFault>();
        Assert.Null(TrackDatabase.Of(Subdivisions.Where(file => file.Number != 101).Append(Cases["two spurs of one name"].Data()))
            .FindRoute([On("SPUR", "20", "31")], faults));
        Assert.EndsWith("is not one unbroken track", Assert.Single(faults).Detail);
    }

    [Fact]
    public void Two_files_cannot_have_one_number() =>
        Assert.Contains("subdivision 101 is also in",
            Assert.Throws<Osc.Files.InputException>(() => TrackDatabase.Of(Subdivisions.Add(Data))).Message);

    private static SubdivisionData Add(params BlockData[] blocks) => Data with { Blocks = [.. Data.Blocks, .. blocks] };

    private static SubdivisionData WithWest(SwitchData west) => Data with { Switches = [west, Data.Switches[1]] };

    private static SwitchData Switch(string node, int facing, int normal, int reverse) =>
        new(node, new(101, facing), new(101, normal), new(101, reverse), Length.FromFeet(100));
}
