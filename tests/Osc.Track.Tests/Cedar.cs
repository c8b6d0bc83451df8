namespace Osc.Track.Tests;

/// <summary>The acceptance railroad, and short ways to name and to damage its Cedar Subdivision.</summary>
internal static class Cedar
{
    private static readonly AsyncLocal<TrackDatabase> OfThisTest = new();

    /// <summary>Read anew for each test, so that a test may damage it, and no mutant is judged on another's database.</summary>
    public static TrackDatabase Track =>
        OfThisTest.Value ??= TrackDatabase.Of(TrackFolder.Read(Repository.AcceptanceTrack).Subdivisions);

    public static ValueList<SubdivisionData> Subdivisions => Track.Subdivisions;

    public static SubdivisionData Data => Track.FindSubdivision(101)!;

    public static Segment On(string track, string from, string to, int subdivision = 101) =>
        new(subdivision, track, Milepost.Parse(from), Milepost.Parse(to));

    public static TrackPoint At(string track, string milepost) =>
        Track.Locate(new Location(101, track, Milepost.Parse(milepost)))!.Value;

    public static Extent Over(params Segment[] segments) => Track.FindExtent([.. segments], [])!;

    public static Route RouteOf(params Segment[] segments) => Track.FindRoute([.. segments], [])!;

    public static Length Feet(long feet) => Length.FromFeet(feet);

    public static SubdivisionData With(this SubdivisionData data, int id, Func<BlockData, BlockData> change) =>
        data with { Blocks = [.. data.Blocks.Select(block => block.Id == id ? change(block) : block)] };

    public static ValueList<MilepostMark> Marks(params (long Feet, uint Units)[] marks) =>
        [.. marks.Select(mark => new MilepostMark(Offset.FromFeet(mark.Feet), mark.Units))];

    public static BlockData Block(int id, string track, string low, string high, uint mile) =>
        new(id, track, low, high, Length.FromFeet(5280), true, "", "", Marks((0, mile * 10_000), (5280, (mile + 1) * 10_000)),
            []);

    public static ValueList<TrackFault> Faults(SubdivisionData cedar)
    {
        TrackDatabase? track =
            TrackDatabase.Build(Subdivisions.Where(file => file.Number != 101).Append(cedar), out ValueList<TrackFault> faults);
        Assert.Equal(faults.IsEmpty, track is not null);
        return faults;
    }
}
