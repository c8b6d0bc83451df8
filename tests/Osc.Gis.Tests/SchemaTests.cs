using System.Text.Json;
using System.Text.Json.Nodes;
using Json.Schema;
using Osc.Track;

namespace Osc.Gis.Tests;

public sealed class SchemaTests
{
    private static readonly JsonSchema Schema = JsonSchema.FromFile(Repository.PathOf("docs/schemas/track.schema.json"));

    [Theory]
    [InlineData("trackdata")]
    [InlineData("tests/acceptance/track")]
    public void The_schema_accepts_the_files_of_the_checkout(string folder)
    {
        string[] files = Directory.GetFiles(Repository.PathOf(folder), "*.json");

        Assert.NotEmpty(files);
        Assert.All(files, file => Assert.True(Accepts(File.ReadAllText(file))));
    }

    [Fact]
    public void The_schema_accepts_what_an_import_writes()
    {
        using Sketch map = new Sketch().Line((0, 0), (9000, 0)).Siding(500, 3000).Line((4000, -99), (4000, 99))
            .Line("bridge=yes", (5000, -99), (5000, 99)).Post("0", 1000).Post("1", 6280);

        Assert.True(Accepts(File.ReadAllText(map.Import().Result.TrackFile)));
    }

    [Theory]
    [InlineData("id", "999")]
    [InlineData("qmb", "null")]
    [InlineData("lenghtFt", "5")]
    [InlineData("prefix", "\"A1\"")]
    [InlineData("track", "\"\"")]
    [InlineData("mileposts", """[{"offsetFt": 0, "mp": "0"}]""")]
    [InlineData("geometry", "[[500000, 4400000], [500100, 4400000]]")]
    public void The_schema_and_the_check_refuse_the_same_mistakes(string key, string value)
    {
        JsonNode data = JsonNode.Parse(File.ReadAllText(Path.Combine(Repository.AcceptanceTrack, "birch.json")))!;
        data["blocks"]![0]![key] = JsonNode.Parse(value);
        using var folder = new TempFolder();
        folder.Write("birch.json", data.ToJsonString());

        Assert.False(Accepts(data.ToJsonString()));
        Assert.Null(CheckedTrack.Check(TrackFolder.Read(folder.Path)).Database);
    }

    private static bool Accepts(string json) => Schema.Evaluate(JsonElement.Parse(json)).IsValid;
}
