using System.CommandLine;
using Osc.Files;
using Osc.Settings;

namespace Osc.Cli;

/// <summary>The command tree, and the one place where errors become exit statuses.</summary>
internal static class OscCommand
{
    public static async Task<int> RunAsync(string[] args, Terminal terminal)
    {
        ParseResult parsed = Root(terminal).Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
        {
            foreach (string message in parsed.Errors.Select(error => error.Message))
            {
                terminal.Complain(message);
            }

            terminal.Error.WriteLine("Add --help to see the commands and options.");
            return ExitStatus.UnusableInput;
        }

        try
        {
            int status = await parsed.InvokeAsync(new InvocationConfiguration
            {
                Output = terminal.Out,
                Error = terminal.Error,
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = null,
            });
            await terminal.Out.FlushAsync();
            return status;
        }
        catch (SettingsException e)
        {
            e.Errors.ToList().ForEach(terminal.Complain);
            return ExitStatus.UnusableInput;
        }
        catch (Exception e) when (e is InputException or IOException or InvalidDataException or UnauthorizedAccessException)
        {
            terminal.Complain(e.Message);
            return ExitStatus.UnusableInput;
        }
    }

    internal static RootCommand Root(Terminal terminal)
    {
        return new RootCommand("Office Safety Checker: checks movement authorities before they are signed.")
        {
            Replay.DemoCommand.Create(terminal),
            Replay.ReplayCommand.Create(terminal),
            TrackData.TrackCommand.Create(terminal),
            Log.LogCommand.Create(terminal),
            Emp.EmpCommand.Create(terminal),
            Profiles.ProfileCommand.Create(terminal),
            Serve.ServeCommand.Create(),
            Explain.ExplainCommand.Create(terminal),
        };
    }
}
