using System.CommandLine;
using Osc.Files;
using Osc.Store;

namespace Osc.Cli.Log;

/// <summary>The commands that write: none of them changes a record.</summary>
internal static class UpkeepCommands
{
    private const string ArchiveHelp = """
        Move the segments that no restart needs to another folder. The service may be running.
        Example: osc log archive --data store --to archive
        """;

    private const string CopyHelp = """
        Back a store up, as an embedded store in a new folder. The service may be running.
        Example: osc log copy --data store --to backup
        """;

    private const string MoveHelp = """
        Move a stopped store's journal into PostgreSQL (--data, --to-journal), or out of it (--journal, --to).
        Example: osc log move --data store --to-journal Host=db1;Database=osc
        """;

    public static Command Archive(Terminal terminal)
    {
        Option<string> data = new SourceOptions().Data;
        Option<string> to = ToOption("The archive folder.");
        Option<string> before = SourceOptions.TimeOption("--before", "Keep every segment with a record of this time or later.");
        data.Required = to.Required = true;
        var command = new Command("archive", ArchiveHelp) { data, to, before };
        command.SetAction(parsed =>
        {
            Archiving done = StoreArchiver.Archive(
                SourceOptions.Named(parsed, data)!, SourceOptions.Named(parsed, to)!, SourceOptions.Time(parsed, before));
            terminal.Say(done.Segments == 0
                ? "No segment is old enough to archive."
                : $"Segments archived: {done.Segments}. The store now starts at record {done.Through + 1}.");
            return ExitStatus.NothingFound;
        });
        return command;
    }

    public static Command Copy(Terminal terminal)
    {
        var source = new SourceOptions();
        Option<string> to = ToOption("The folder of the new store.");
        to.Required = true;
        var command = new Command("copy", CopyHelp) { source.Data, source.Journal, source.Archive, to };
        command.SetAction(parsed =>
        {
            terminal.Say(
                $"Copied up to record {StoreCopier.Copy(source.Read(parsed, terminal), SourceOptions.Named(parsed, to)!)}.");
            return ExitStatus.NothingFound;
        });
        return command;
    }

    public static Command Move(Terminal terminal)
    {
        var source = new SourceOptions();
        Option<string> to = ToOption("The folder of the new embedded store.");
        var toJournal = new Option<string>("--to-journal")
        {
            Description = "The connection string of a database with no journal.",
            HelpName = "CONNECTION",
        };
        var command = new Command("move", MoveHelp) { source.Data, toJournal, source.Journal, to };
        command.SetAction(parsed =>
        {
            Option<string>[] options = [source.Data, toJournal, source.Journal, to];
            long last = Array.ConvertAll(options, option => SourceOptions.Named(parsed, option)) switch
            {
                [{ } folder, { } database, null, null] => StoreCopier.MoveToDatabase(folder, database),
                [null, null, { } database, { } folder] => StoreCopier.MoveFromDatabase(database, folder),
                _ => throw new InputException("give either --data and --to-journal, or --journal and --to"),
            };
            terminal.Say($"Moved up to record {last}.");
            return ExitStatus.NothingFound;
        });
        return command;
    }

    private static Option<string> ToOption(string description) => new("--to") { Description = description, HelpName = "DIR" };
}
