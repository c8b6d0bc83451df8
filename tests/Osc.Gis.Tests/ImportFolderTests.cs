using Osc.Files;

namespace Osc.Gis.Tests;

public sealed class ImportFolderTests : IDisposable
{
    private readonly Sketch _map = new Sketch().Line((0, 0), (9000, 0));
    private readonly Sketch _next = new();

    public void Dispose()
    {
        _map.Dispose();
        _next.Dispose();
    }

    [Fact]
    public void Other_data_is_replaced_only_on_request_and_by_a_new_version()
    {
        string file = _map.Import().Result.TrackFile;
        byte[] first = File.ReadAllBytes(file);
        Assert.Equal(1u, _map.Import().Data.Version);
        _map.Siding(1000, 6000);

        Assert.Contains("--replace", Assert.Throws<InputException>(() => _map.Import()).Message);
        Assert.Equal(first, File.ReadAllBytes(file));

        TrackImport.Run(_map.Options, _map.Out, replace: true);
        Assert.Equal(
            (2u, 4), CheckedTrack.Load(_map.Out).Subdivisions.Select(data => (data.Version, data.Blocks.Count)).Single());
        Assert.Equal(["7.json", "7.review.txt"], Directory.GetFiles(_map.Out).Select(Path.GetFileName).Order());
    }

    [Theory]
    [InlineData("7.json")]
    [InlineData("7.review.txt")]
    [InlineData("notes.json")]
    public void A_file_that_is_not_ours_stops_even_a_replacement(string name)
    {
        string path = _map.Files.Write($"out/{name}", "my notes");

        Assert.Contains(
            name, Assert.Throws<InputException>(() => TrackImport.Run(_map.Options, _map.Out, replace: true)).Message);
        Assert.Equal("my notes", File.ReadAllText(Assert.Single(Directory.GetFiles(_map.Out), file => file == path)));
    }

    [Fact]
    public void A_second_subdivision_joins_the_first_end_to_end_and_crosses_it_by_a_diamond()
    {
        _map.Import();

        Imported made = Next(_next.Line((9000, 0), (15_000, 0)).Line((4000, -900), (4000, 900)));

        Assert.True(made.CanRun((0, 0), (15_000, 0)));
        Assert.Equal(Sketch.Number, Assert.Single(made.Data.Diamonds).B.Block.Subdivision);
    }

    [Fact]
    public void The_same_track_is_not_imported_under_a_second_number()
    {
        _map.Import();

        Assert.Contains(
            "already in the folder", Assert.Throws<InputException>(() => Next(_next.Line((0, 0), (9000, 0)))).Message);
    }

    [Fact]
    public void A_replacement_that_would_strand_a_neighbours_diamond_is_refused()
    {
        _map.Import();
        Next(_next.Line((4000, -900), (4000, 900)));
        _map.Siding(500, 2000);

        Assert.Contains("nothing is written",
            Assert.Throws<InputException>(() => TrackImport.Run(_map.Options, _map.Out, replace: true)).Message);
        Assert.Equal(2, CheckedTrack.Load(_map.Out).Blocks.Count);
    }

    private Imported Next(Sketch map) => new(map.Options with { Subdivision = 8 }, _map.Out);
}
