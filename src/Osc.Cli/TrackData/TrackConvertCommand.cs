using System.CommandLine;
using System.Globalization;
using System.Text.Json.Nodes;
using Osc.Files;
using Osc.Gis;
using Osc.Track;

namespace Osc.Cli.TrackData;

[Requirement("OSC-80")]
internal static class TrackConvertCommand
{
    private const string Help = """
        Convert a milepost to block and offset, or back.
        Example: osc track convert --track trackdata --subdivision 410 --name MAIN --mp 12.5
        """;

    public static Command Create(Terminal terminal)
    {
        Option<string> folder = TrackCommand.FolderOption();
        Option<int> subdivision = TrackCommand.SubdivisionOption();
        var name = new Option<string>("--name") { Description = "The track's name; goes with --mp.", HelpName = "TRACK" };
        var milepost = new Option<string>("--mp") { Description = "A milepost, such as 12.5, A3 or 21.5X." };
        var block = new Option<int?>("--block") { Description = "A block's id; goes with --offset.", HelpName = "B" };
        var offset = new Option<string>("--offset") { Description = "Feet from the block's low-milepost end.", HelpName = "FT" };
        Option<string> format = TrackCommand.FormatOption();
        var command = new Command("convert", Help) { folder, subdivision, name, milepost, block, offset, format };
        command.SetAction(parsed =>
        {
            TrackDatabase track = CheckedTrack.Load(parsed.GetRequiredValue(folder));
            int number = parsed.GetValue(subdivision);
            var question = (parsed.GetValue(name), parsed.GetValue(milepost), parsed.GetValue(block), parsed.GetValue(offset));
            (JsonObject json, string text) = question switch
            {
                ({ } trackName, { } mp, null, null) => ToOffset(track, new Location(number, trackName.Trim(), ReadMilepost(mp))),
                (null, null, { } id, { } feet) => ToMilepost(track, new BlockRef(number, id), ReadFeet(feet)),
                _ => throw new InputException("give either --name and --mp, or --block and --offset"),
            };
            terminal.Say(parsed.GetValue(format) == "jsonl" ? json.ToJsonString() : text);
            return ExitStatus.NothingFound;
        });
        return command;
    }

    private static (JsonObject, string) ToOffset(TrackDatabase track, Location location)
    {
        TrackPoint point = track.Locate(location) ?? throw new InputException(track.WhyUnknown(location));
        var json = new JsonObject { ["block"] = point.Block.Data.Id, ["offsetFt"] = (double)decimal.Round(point.Offset.Feet, 3) };
        return (json, $"{track.Describe(point.ToLocation())} is {point}");
    }

    private static (JsonObject, string) ToMilepost(TrackDatabase track, BlockRef id, decimal feet)
    {
        Block block = track.FindBlock(id) ?? throw new InputException($"there is no {id} in the track data");
        if (feet < 0 || feet > block.End.Feet)
        {
            throw new InputException($"--offset: {feet} ft is outside {block}, which is {block.Data.Length} long");
        }

        var point = new TrackPoint(block, Offset.FromFeet(feet));
        Location location = point.ToLocation();
        var json = new JsonObject { ["track"] = location.Track, ["mp"] = location.Milepost.ToString() };
        return (json, $"{point} is {track.Describe(location)}");
    }

    private static Milepost ReadMilepost(string text) => Milepost.TryParse(text, out Milepost milepost)
        ? milepost
        : throw new InputException($"--mp: \"{Spelling.Shorten(text)}\" is no milepost: {Milepost.Form}");

    private static decimal ReadFeet(string text) =>
        decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal feet)
        ? feet
        : throw new InputException($"--offset: \"{Spelling.Shorten(text)}\" is no number of feet; write it like 2640 or 2640.5");
}
