using System.CommandLine;
using Osc.Store;

namespace Osc.Cli.Log;

internal static class ExportCommand
{
    private const string Help = """
        Print a store as a traffic log. Each line expects the decision that was recorded.
        Example: osc log export --data store
        """;

    public static Command Create(Terminal terminal)
    {
        var source = new SourceOptions();
        var command = new Command("export", Help) { source.Data, source.Journal, source.Archive };
        command.SetAction(parsed =>
        {
            StoreExport.Write(source.Read(parsed, terminal), terminal.Out);
            return ExitStatus.NothingFound;
        });
        return command;
    }
}
