using System.CommandLine;
using Osc.Messages;
using Osc.Store;

namespace Osc.Cli.Log;

internal static class ConfigurationCommand
{
    private const string Help = """
        Write out the track data, profile and settings that a store records.
        Example: osc log configuration --data store --to recorded
        """;

    public static Command Create(Terminal terminal)
    {
        var source = new SourceOptions();
        Option<string> at = SourceOptions.TimeOption("--at", "Those in force at this time, not the last.");
        var to = new Option<string>("--to") { Description = "An empty or new folder.", HelpName = "DIR", Required = true };
        var command = new Command("configuration", Help) { source.Data, source.Journal, source.Archive, at, to };
        command.SetAction(parsed =>
        {
            string folder = SourceOptions.Named(parsed, to)!;
            DateTimeOffset since =
                StoreExport.WriteConfiguration(source.Read(parsed, terminal), SourceOptions.Time(parsed, at), folder);
            terminal.Say($"Wrote track, profile.json and settings.json to {folder}, as in force from {IsoTime.Format(since)}.");
            return ExitStatus.NothingFound;
        });
        return command;
    }
}
