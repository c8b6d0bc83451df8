using System.CommandLine;
using System.Text.Json.Nodes;
using Osc.Gis;

namespace Osc.Cli.TrackData;

internal sealed class TrackImportCommand
{
    private const int NotesPrintedPerTopic = 20;

    private const string Help = """
        Build track data from GIS files, and list what was guessed for a person to review.
        Example: osc track import --lines trackdata/gis/lines.geojson --scac XRR --subdivision 440 --out imported
        """;

    private readonly Option<string> _lines =
        Text("--lines", "FILE", "The track: GeoJSON, a shapefile or OpenStreetMap XML.", required: true);
    private readonly Option<string> _mileposts = Text("--mileposts", "FILE", "The posts: GeoJSON, a shapefile or CSV.");
    private readonly Option<string> _scac = Text("--scac", "SCAC", "The railroad's code.", required: true);
    private readonly Option<int> _subdivision = TrackCommand.SubdivisionOption();
    private readonly Option<string> _out = Text("--out", "DIR", "The folder of track files to write into.", required: true);
    private readonly Option<string> _name = Text("--name", "NAME", "The subdivision's name. By default, that of its main line.");
    private readonly Option<bool> _replace =
        new("--replace") { Description = "Replace this subdivision's data in the folder by a new version." };
    private readonly Option<string[]> _where = Filter("--where", "lines");
    private readonly Option<string[]> _milepostWhere = Filter("--milepost-where", "posts");
    private readonly Option<string> _trackField = Field("track", "the railroad's name for each track");
    private readonly Option<string> _nameField = Field("name", "a line's name on the map");
    private readonly Option<string> _useField = Field("use", "main, siding, crossover, spur or yard");
    private readonly Option<string> _bridgeField = Field("bridge", "yes for a bridge");
    private readonly Option<string> _tunnelField = Field("tunnel", "yes for a tunnel");
    private readonly Option<string> _layerField = Field("layer", "a line's level, 0 on the ground");
    private readonly Option<string> _qmbField = Field("qmb", "no for track that is not QMB");
    private readonly Option<string> _milepostField = Field("milepost", "a post's milepost");
    private readonly Option<string> _longitudeField = Field("longitude", "a post's longitude, in CSV");
    private readonly Option<string> _latitudeField = Field("latitude", "a post's latitude, in CSV");
    private readonly Option<double> _snap =
        Feet("--snap-ft", ImportOptions.DefaultSnapFt, "Join a loose end that is this near another line.");
    private readonly Option<double> _postDistance =
        Feet("--post-distance-ft", ImportOptions.DefaultPostDistanceFt,
            "Leave out a post that is further than this from the track.");
    private readonly Option<double> _centers =
        Feet("--track-centers-ft", ImportOptions.DefaultTrackCentersFt, "Tracks are clear of each other at this spacing.");
    private readonly Option<string> _unmarked = TrackCommand.Choice(
        "--unmarked-crossings", "Lines that cross with no shared vertex and no mark of a bridge.", "auto", "diamond", "bridge");
    private readonly Option<string> _format = TrackCommand.FormatOption();

    public static Command Create(Terminal terminal) => new TrackImportCommand().Build(terminal);

    private static Option<string> Text(string name, string helpName, string description, bool required = false) =>
        new(name) { Description = description, HelpName = helpName, Required = required };

    private static Option<string> Field(string name, string holds) =>
        Text($"--{name}-field", "FIELD", $"The attribute that holds {holds}.");

    private static Option<string[]> Filter(string name, string what) =>
        new(name) { Description = $"Take only the {what} with this value. May be repeated.", HelpName = "FIELD=VALUE" };

    private static Option<double> Feet(string name, double usual, string description) =>
        new(name) { Description = description, HelpName = "FT", DefaultValueFactory = _ => usual };

    private static void Print(TrackImport import, bool asJson, Terminal terminal)
    {
        IEnumerable<string> lines = asJson
            ? import.Review.Notes.Select(
                note => new JsonObject { ["code"] = note.Topic.Code, ["detail"] = note.Detail }.ToJsonString())
            : [import.Summary(), .. import.Review.Lines(NotesPrintedPerTopic), "", $"Track data: {import.TrackFile}",
                $"Review before use: {import.ReviewFile}"];
        foreach (string line in lines)
        {
            terminal.Say(line);
        }
    }

    private Command Build(Terminal terminal)
    {
        var command = new Command("import", Help)
        {
            _lines, _mileposts, _scac, _subdivision, _out, _name, _replace, _where, _milepostWhere,
            _trackField, _nameField, _useField, _bridgeField, _tunnelField, _layerField, _qmbField,
            _milepostField, _longitudeField, _latitudeField,
            _snap, _postDistance, _centers, _unmarked, _format,
        };
        command.SetAction(parsed =>
        {
            using var progress = new Progress(terminal);
            ImportOptions options = Options(parsed) with { Progress = progress.Show };
            TrackImport import = TrackImport.Run(options, parsed.GetRequiredValue(_out), parsed.GetValue(_replace));
            progress.Clear();
            Print(import, parsed.GetValue(_format) == "jsonl", terminal);
            return ExitStatus.NothingFound;
        });
        return command;
    }

    private ImportOptions Options(ParseResult parsed) => new(
        parsed.GetRequiredValue(_lines), parsed.GetRequiredValue(_scac).Trim(), parsed.GetValue(_subdivision))
    {
        Mileposts = parsed.GetValue(_mileposts),
        Name = parsed.GetValue(_name),
        LineFilters = [.. (parsed.GetValue(_where) ?? []).Select(AttributeFilter.Parse)],
        MilepostFilters = [.. (parsed.GetValue(_milepostWhere) ?? []).Select(AttributeFilter.Parse)],
        SnapFt = parsed.GetValue(_snap),
        PostDistanceFt = parsed.GetValue(_postDistance),
        TrackCentersFt = parsed.GetValue(_centers),
        UnmarkedCrossings = Enum.Parse<UnmarkedCrossings>(parsed.GetRequiredValue(_unmarked), ignoreCase: true),
        Fields = new FieldNames
        {
            Track = parsed.GetValue(_trackField),
            Name = parsed.GetValue(_nameField),
            Use = parsed.GetValue(_useField),
            Bridge = parsed.GetValue(_bridgeField),
            Tunnel = parsed.GetValue(_tunnelField),
            Layer = parsed.GetValue(_layerField),
            Qmb = parsed.GetValue(_qmbField),
            Milepost = parsed.GetValue(_milepostField),
            Longitude = parsed.GetValue(_longitudeField),
            Latitude = parsed.GetValue(_latitudeField),
        },
    };
}
