using System.CommandLine;

namespace Osc.Cli.TrackData;

internal static class TrackCommand
{
    public static Command Create(Terminal terminal) => new("track", "Check, convert, import and export track data.")
    {
        TrackCheckCommand.Create(terminal),
        TrackConvertCommand.Create(terminal),
    };

    public static Option<string> FormatOption()
    {
        var format = new Option<string>("--format") { Description = "How to print.", DefaultValueFactory = _ => "text" };
        return format.AcceptOnlyFromAmong("text", "jsonl");
    }

    public static Option<string> FolderOption() =>
        new("--track") { Description = "The folder of track files.", HelpName = "DIR", Required = true };
}
