using System.CommandLine;

namespace Osc.Cli.TrackData;

internal static class TrackCommand
{
    public static Command Create(Terminal terminal) => new("track", "Check, convert, import and export track data.")
    {
        TrackCheckCommand.Create(terminal),
        TrackConvertCommand.Create(terminal),
        TrackImportCommand.Create(terminal),
        TrackExportCommand.Create(terminal),
    };

    /// <summary>An option that takes one of a few words, by default the first.</summary>
    public static Option<string> Choice(string name, string description, params string[] words) =>
        new Option<string>(name) { Description = description, DefaultValueFactory = _ => words[0] }.AcceptOnlyFromAmong(words);

    public static Option<string> FormatOption() => Choice("--format", "How to print.", "text", "jsonl");

    public static Option<int> SubdivisionOption() =>
        new("--subdivision") { Description = "The subdivision's number.", HelpName = "N", Required = true };

    public static Option<string> FolderOption() =>
        new("--track") { Description = "The folder of track files.", HelpName = "DIR", Required = true };
}
