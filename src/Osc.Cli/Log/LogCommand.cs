using System.CommandLine;

namespace Osc.Cli.Log;

internal static class LogCommand
{
    public static Command Create(Terminal terminal) => new("log", "Audit, archive, copy and move a store.")
    {
        VerifyCommand.Create(terminal),
        ExportCommand.Create(terminal),
        ConfigurationCommand.Create(terminal),
        EventsCommand.Create(terminal),
        StateCommand.Create(terminal),
        UpkeepCommands.Archive(terminal),
        UpkeepCommands.Copy(terminal),
        UpkeepCommands.Move(terminal),
    };
}
