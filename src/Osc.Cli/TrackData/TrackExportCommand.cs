using System.CommandLine;
using System.Text;
using Osc.Files;
using Osc.Gis;
using Osc.Track;

namespace Osc.Cli.TrackData;

internal static class TrackExportCommand
{
    private const string Help = """
        Write track data as GeoJSON, for QGIS or another map program.
        Example: osc track export --track trackdata --out territory.geojson
        """;

    public static Command Create(Terminal terminal)
    {
        Option<string> folder = TrackCommand.FolderOption();
        var output =
            new Option<string>("--out") { Description = "The file to write. By default, standard output.", HelpName = "FILE" };
        var replace = new Option<bool>("--replace") { Description = "Replace that file if it exists." };
        var layers = new Option<string[]>("--layer") { Description = "Write only this. May be repeated." };
        layers.AcceptOnlyFromAmong("blocks", "switches", "diamonds", "mileposts");
        var command = new Command("export", Help) { folder, output, replace, layers };
        command.SetAction(parsed =>
        {
            TrackDatabase track = CheckedTrack.Load(parsed.GetRequiredValue(folder));
            byte[] bytes = TrackExport.ToGeoJson(track, parsed.GetValue(layers) is { Length: > 0 } chosen
                ? [.. chosen.Select(layer => Enum.Parse<ExportLayer>(layer, ignoreCase: true))]
                : Enum.GetValues<ExportLayer>());
            if (parsed.GetValue(output) is { } path and not "-")
            {
                Save(path, bytes, parsed.GetRequiredValue(folder), parsed.GetValue(replace));
            }
            else
            {
                terminal.Out.Write(Encoding.UTF8.GetString(bytes));
            }

            if (track.Blocks.Count(block => block.Data.Geometry.IsEmpty) is > 0 and int undrawn)
            {
                terminal.Complain($"the map will not show {Spelling.Count(undrawn, "block")} with no geometry");
            }

            return ExitStatus.NothingFound;
        });
        return command;
    }

    private static void Save(string path, byte[] bytes, string trackFolder, bool replace)
    {
        string? parent = path.Trim().Length == 0 ? null : Path.GetDirectoryName(Path.GetFullPath(path));
        string? cause = Directory.Exists(path) || !Directory.Exists(parent) ? "name a file in a folder that exists"
            : Path.GetFileName(path).Contains(".json", StringComparison.OrdinalIgnoreCase)
                && parent == Path.TrimEndingDirectorySeparator(Path.GetFullPath(trackFolder))
                ? "a .json file in the track folder would be read as track data; end the name in .geojson"
            : File.Exists(path) && !replace ? "the file exists; add --replace, or choose another name"
            : null;
        WholeFile.Write(cause is null ? path : throw new InputException($"--out: {path}: {cause}"), bytes);
    }
}
