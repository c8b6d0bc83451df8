using System.CommandLine;
using Osc.Gis;
using Osc.Service;
using Osc.Settings;
using Osc.Store;

namespace Osc.Cli.Serve;

internal static class ServeCommand
{
    public static Command Create()
    {
        var track = new Option<string>("--track")
        {
            Description = "The folder of track files.",
            HelpName = "DIR",
            Required = true,
        };
        var data = new Option<string>("--data") { Description = "The folder of the store.", HelpName = "DIR", Required = true };
        var create = new Option<bool>("--create")
        {
            Description = "Start a new store. Without this, a missing store is refused.",
        };
        Option<int?> bosPort = Port("--bos-port", "The port of the first Class D server link (default 7356).");
        Option<int?> httpPort = Port("--http-port", "The port for CAD, the Manager, the console and metrics (default 8356).");
        var journal = new Option<string>("--journal")
        {
            Description = "Keep the journal in PostgreSQL, for a standby: an Npgsql connection string.",
            HelpName = "CONNECTION",
        };
        var reconfigure = new Option<bool>("--reconfigure")
        {
            Description =
                "Join a shared journal that has other track data, profile or settings, and record these on taking over.",
        };
        var config = new Option<string>("--config") { Description = "The settings file.", HelpName = "FILE" };
        var command = new Command(
            "serve",
            "Run the checker beside the BOS, until SIGTERM.\n"
            + "Example: osc serve --track tests/acceptance/track --data osc-data --create")
        {
            track, data, create, bosPort, httpPort, journal, reconfigure, config,
        };
        command.SetAction(async (parsed, _) =>
        {
            var store = new StoreOptions(parsed.GetRequiredValue(data))
            {
                Create = parsed.GetValue(create),
                Journal = parsed.GetValue(journal),
                Reconfigure = parsed.GetValue(reconfigure),
            };
            var options = new ServeOptions(parsed.GetRequiredValue(track), store, CheckedTrack.Load)
            {
                BosPort = parsed.GetValue(bosPort),
                HttpPort = parsed.GetValue(httpPort),
            };
            await OscService.RunAsync(options, SettingsFile.Open(parsed.GetValue(config)));
            return ExitStatus.NothingFound;
        });
        return command;
    }

    private static Option<int?> Port(string name, string description) => new(name)
    {
        Description = $"{description} 0 takes any that is free.",
        HelpName = "N",
        CustomParser = result =>
        {
            if (!ushort.TryParse(result.Tokens[0].Value, out ushort port) || port is > 0 and <= 1024)
            {
                result.AddError($"{name}: expected a port from 1025 to 65535, or 0 for any that is free");
            }

            return port;
        },
    };
}
