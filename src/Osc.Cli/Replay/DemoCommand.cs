using System.CommandLine;
using System.Reflection;
using Osc.Checker;
using Osc.Files;
using Osc.Gis;
using Osc.Messages;
using Osc.Settings;

namespace Osc.Cli.Replay;

/// <summary>Replays the sample that is built into the program, so that it needs no other file.</summary>
internal static class DemoCommand
{
    private const string Prefix = "demo/";
    private const string Log = "samples/morning.jsonl";
    private const string Track = "trackdata";

    public static Command Create(Terminal terminal)
    {
        var report = new Option<string>("--report")
        {
            Description = "Where to write the report.",
            HelpName = "FILE.html",
            DefaultValueFactory = _ => "osc-demo.html",
        };
        var save = new Option<string>("--save")
        {
            Description = "Keep the log and its track data in this new folder.",
            HelpName = "DIR",
        };
        var command = new Command(
            "demo", "Replay a sample morning on an invented railroad, and write its report.\nExample: osc demo") { report, save };
        command.SetAction(parsed => Run(terminal, parsed.GetRequiredValue(report), parsed.GetValue(save)));
        return command;
    }

    private static int Run(Terminal terminal, string report, string? save)
    {
        if (save is not null
            && (save.Length == 0
            || (Path.Exists(save) && (File.Exists(save) || Directory.EnumerateFileSystemEntries(save).Any()))))
        {
            throw new InputException($"--save needs a new or empty folder, and \"{save}\" is not one");
        }

        string folder = save ?? Directory.CreateTempSubdirectory("osc-demo-").FullName;
        try
        {
            Unpack(folder);
            (string log, string track) = (Path.Combine(folder, Log), Path.Combine(folder, Track));
            int status = new ReplayRun(terminal, Log) { ReportPath = report }.Run(Replayer.Logs(
                [new LogSource(Log, () => TextFile.OpenBytes(log))],
                CheckedTrack.Load(track),
                new OscSettings(new CheckerSettings(), Profile.Reference),
                terminal.Out.Flush));
            terminal.Say(save is null
                ? "To change the sample and replay it yourself, add --save DIR."
                : $"To replay it again: osc replay {log} --track {track}");
            return status;
        }
        finally
        {
            if (save is null)
            {
                Directory.Delete(folder, recursive: true);
            }
        }
    }

    private static void Unpack(string folder)
    {
        Assembly program = typeof(DemoCommand).Assembly;
        foreach (string name in program.GetManifestResourceNames()
            .Where(name => name.StartsWith(Prefix, StringComparison.Ordinal)))
        {
            string path = Path.Combine(folder, name[Prefix.Length..]);
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            using Stream resource = program.GetManifestResourceStream(name)!;
            using FileStream file = File.Create(path);
            resource.CopyTo(file);
        }
    }
}
