using Osc.Files;
using Osc.Track;

namespace Osc.Gis.Tests;

[Requirement("OSC-77")]
[Requirement("DR-43")]
public sealed class GeometryCheckTests
{
    private static readonly BlockData EastWest = Block(1001, "W", "E", 2000, (-1000, 0), (1000, 0));
    private static readonly BlockData NorthSouth = Block(1002, "S", "N", 2000, (0, -1000), (0, 1000));

    [Fact]
    public void Lines_that_cross_need_a_diamond_even_across_subdivisions()
    {
        TrackFault fault = Assert.Single(Faults(Subdivision(1, EastWest), Subdivision(2, NorthSouth)));

        Assert.Equal(("1.json", "block 1001", "crossing"), (fault.File, fault.Place, fault.Code));
        Assert.Contains("at 1,000 ft the geometry crosses or touches block 1002 of subdivision 2 at 1,000 ft", fault.Detail);
    }

    [Theory]
    [InlineData(1000, 1000, "")]
    [InlineData(1090, 910, "")]
    [InlineData(1120, 1000, "crossing")]
    [InlineData(1000, 1500, "geometry-diamond crossing")]
    public void A_diamond_counts_only_if_its_zone_covers_the_crossing(int a, int b, string codes)
    {
        var diamond =
            new DiamondData(new(new(1, 1001), Offset.FromFeet(a)), new(new(2, 1002), Offset.FromFeet(b)), Length.FromFeet(100));

        Assert.Equal(codes, Codes(Subdivision(1, EastWest), Subdivision(2, NorthSouth) with { Diamonds = [diamond] }));
    }

    [Fact]
    public void A_diamond_does_not_cover_a_second_crossing_of_the_same_blocks()
    {
        BlockData hook = Block(1002, "S", "N", 2800, (0, -500), (0, 500), (800, 500), (800, -500));
        var diamond = new DiamondData(
            new(new(1, 1001), Offset.FromFeet(1000)), new(new(1, 1002), Offset.FromFeet(500)), Length.FromFeet(100));

        Assert.Contains(
            "at 1,800 ft", Assert.Single(Faults(Subdivision(1, EastWest, hook) with { Diamonds = [diamond] })).Detail);
    }

    [Fact]
    public void A_grade_separation_is_no_diamond() =>
        Assert.Empty(Faults(Subdivision(1, EastWest, NorthSouth) with { GradeSeparations = [new(new(1, 1002), new(1, 1001))] }));

    [Fact]
    public void A_block_that_crosses_itself_is_a_fault() =>
        Assert.Equal("crossing",
            Codes(Subdivision(1, Block(1001, "A", "B", 3000, (0, 0), (1000, 0), (1000, 500), (500, 500), (500, -500)))));

    [Fact]
    public void Ends_that_touch_under_two_node_names_are_a_fault() =>
        Assert.Equal("crossing", Codes(Subdivision(1, EastWest, Block(1002, "E-MISSPELT", "F", 1000, (1000, 0), (2000, 0)))));

    [Fact]
    public void Track_entered_twice_is_a_fault_though_the_nodes_are_shared() =>
        Assert.Contains(
            "runs along", Assert.Single(Faults(Subdivision(1, EastWest, EastWest with { Id = 1002, Track = "COPY" }))).Detail);

    [Theory]
    [InlineData(10_000, "")]
    [InlineData(10_190, "")]
    [InlineData(10_220, "geometry-length")]
    [InlineData(9_790, "geometry-length")]
    [InlineData(3_048, "geometry-length")]
    public void Stated_length_must_be_within_two_percent_of_the_ground(int stated, string codes) =>
        Assert.Equal(codes, Codes(Subdivision(1, Block(1001, "A", "B", stated, (0, 0), (10_000, 0)))));

    [Fact]
    public void Geometry_of_one_point_is_a_fault() =>
        Assert.Equal("geometry-length", Codes(Subdivision(1, Block(1001, "A", "B", 10, (0, 0)))));

    [Theory]
    [InlineData(1030, 2030, "")]
    [InlineData(1100, 2100, "geometry-node")]
    [InlineData(2010, 1010, "geometry-node")]
    public void Lines_must_meet_at_their_node(int low, int high, string codes) =>
        Assert.Equal(codes, Codes(Subdivision(1, EastWest, Block(1002, "E", "F", 1000, (low, 0), (high, 0)))));

    [Fact]
    public void Faults_of_geometry_are_listed_with_the_others() =>
        Assert.Equal("gap crossing", Codes(Subdivision(1, EastWest, NorthSouth with { Length = Length.FromFeet(2001) })));

    [Fact]
    [Requirement("OSC-79")]
    public void Faulty_data_is_never_loaded()
    {
        using var folder = new TempFolder();
        folder.Write("one.json", TrackFileWriter.ToUtf8(Subdivision(1, EastWest, NorthSouth)));

        Assert.Null(CheckedTrack.Check(folder.Path).Database);
        Assert.Contains(
            "one.json: block 1001: crossing", Assert.Throws<InputException>(() => CheckedTrack.Load(folder.Path)).Message);
    }

    [Fact]
    public void The_sample_territory_needs_both_its_diamond_and_its_bridge()
    {
        ValueList<SubdivisionData> sample = CheckedTrack.Load(Repository.PathOf("trackdata")).Subdivisions;

        Assert.Equal("crossing", Codes([.. sample.Select(data => data with { Diamonds = [] })]));
        Assert.Equal("crossing", Codes([.. sample.Select(data => data with { GradeSeparations = [] })]));
    }

    private static BlockData Block(int id, string low, string high, long feet, params (double X, double Y)[] points) => new(
        id, $"T{id}", low, high, Length.FromFeet(feet), true, "", "", [new(Offset.Zero, 0), new(Offset.FromFeet(feet), 5000)],
        [.. points.Select(point => Sketch.At(point.X, point.Y))]);

    private static SubdivisionData Subdivision(int number, params BlockData[] blocks) =>
        new("XRR", number, "Test", 1, [.. blocks], [], []);

    private static ValueList<TrackFault> Faults(params SubdivisionData[] data) =>
        CheckedTrack.Check(new TrackFolder([.. data], [])).Faults;

    private static string Codes(params SubdivisionData[] data) => string.Join(' ', Faults(data).Select(fault => fault.Code));
}
