using System.CommandLine;
using Osc.Files;
using Osc.Messages;
using Osc.Settings;

namespace Osc.Cli.Emp;

internal static class EmpCommand
{
    public static Command Create(Terminal terminal) => new("emp", "Decode and encode EMP messages.")
    {
        EmpDecodeCommand.Create(terminal),
        Encode(terminal),
    };

    public static Stream Open(string path, Terminal terminal) => path == "-" ? terminal.In : TextFile.OpenBytes(path);

    public static string NameOf(string path) => path == "-" ? "standard input" : path;

    /// <summary>Gives the command the options that choose a profile, and returns how to load it.</summary>
    public static Func<ParseResult, Profile> AddProfileOptions(Command command)
    {
        var profile = new Option<string>("--profile")
        {
            Description =
                $"A profile file, or a built-in profile: {string.Join(", ", Profile.BuiltInNames)}. It overrides the settings.",
            HelpName = "PROFILE",
        };
        var config =
            new Option<string>("--config") { Description = "A settings file that names the profile.", HelpName = "FILE" };
        command.Add(profile);
        command.Add(config);
        return parsed =>
        {
            Profile configured = OscSettings.Load(SettingsFile.Open(parsed.GetValue(config))).Profile;
            return parsed.GetValue(profile) is { } chosen ? Profile.Load(chosen) : configured;
        };
    }

    private static Command Encode(Terminal terminal)
    {
        var log = new Argument<string>("LOG") { Description = "A traffic log, or - for standard input." };
        var command = new Command(
            "encode",
            "Print a traffic log with every bos line turned into an emp line.\n"
            + "Example: osc emp encode samples/morning.jsonl")
        {
            log,
        };
        Func<ParseResult, Profile> loadProfile = AddProfileOptions(command);
        command.SetAction(parsed =>
        {
            (string path, Profile profile) = (parsed.GetRequiredValue(log), loadProfile(parsed));
            int status = ExitStatus.NothingFound;
            foreach ((string text, BadLine? fault) in TrafficLog.Encode(Open(path, terminal), profile))
            {
                // A tab is spacing in JSON, and would be no longer if it were spelt out.
                terminal.Say(text.Replace('\t', ' '));
                if (fault is not null)
                {
                    terminal.Complain($"{NameOf(path)}: line {fault.Line}: {fault.Cause}");
                    status = ExitStatus.UnusableInput;
                }
            }

            return status;
        });
        return command;
    }
}
