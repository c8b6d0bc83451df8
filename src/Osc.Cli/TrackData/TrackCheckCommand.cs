using System.CommandLine;
using System.Text.Json;
using Osc.Files;
using Osc.Gis;
using Osc.Track;

namespace Osc.Cli.TrackData;

internal static class TrackCheckCommand
{
    private const string Help = """
        Validate track data and list every fault.
        Example: osc track check trackdata
        """;

    public static Command Create(Terminal terminal)
    {
        var folder = new Argument<string>("DIR") { Description = "The folder of track files." };
        Option<string> format = TrackCommand.FormatOption();
        var command = new Command("check", Help) { folder, format };
        command.SetAction(parsed =>
        {
            CheckedTrack track = CheckedTrack.Check(parsed.GetRequiredValue(folder));
            if (parsed.GetValue(format) == "jsonl")
            {
                PrintJson(track, terminal);
            }
            else
            {
                PrintText(track, terminal);
            }

            return track.Faults.IsEmpty ? ExitStatus.NothingFound : ExitStatus.Findings;
        });
        return command;
    }

    private static void PrintJson(CheckedTrack track, Terminal terminal)
    {
        foreach (TrackFault fault in track.Faults)
        {
            terminal.Say(JsonSerializer.Serialize(fault, JsonSerializerOptions.Web));
        }
    }

    private static void PrintText(CheckedTrack track, Terminal terminal)
    {
        if (track.Database is not { } database)
        {
            foreach (TrackFault fault in track.Faults)
            {
                terminal.Say(fault.ToString());
            }

            terminal.Say($"{Spelling.Count(track.Faults.Count, "fault")}. This track data cannot be loaded.");
            return;
        }

        foreach (SubdivisionData subdivision in database.Subdivisions)
        {
            terminal.Say($"{subdivision.Scac} {subdivision.Number} {subdivision.Name}, version {subdivision.Version}, "
                + $"CRC {database.CrcOf(subdivision):X8}: {Wording.Contents(subdivision)}");
        }

        int undrawn = database.Blocks.Count(block => block.Data.Geometry.IsEmpty);
        terminal.Say(undrawn == 0
            ? "No faults."
            : $"No faults. Length and crossings could not be checked for {Spelling.Count(undrawn, "block")} with no geometry.");
    }
}
