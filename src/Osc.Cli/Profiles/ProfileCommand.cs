using System.CommandLine;
using Osc.Messages;

namespace Osc.Cli.Profiles;

internal static class ProfileCommand
{
    public static Command Create(Terminal terminal) => new("profile", "Check and describe message profiles.")
    {
        Leaf("check", "Validate a profile, and list the fields that no rule examines.", name => Check(name, terminal)),
        Leaf(
            "docs",
            "Print a profile's field tables, in Markdown.",
            name => Print(ProfileMarkdown.Lines(Profile.Load(name)), terminal)),
        Leaf("export", "Print a profile's source, as a start for your own.", name => Export(name, terminal)),
    };

    private static Command Leaf(string name, string description, Func<string, int> run)
    {
        var profile = new Argument<string>("PROFILE")
        {
            Description = $"A profile file, or a built-in profile: {string.Join(", ", Profile.BuiltInNames)}.",
            DefaultValueFactory = _ => Profile.BuiltInNames[0],
        };
        var command = new Command(name, $"{description}\nExample: osc profile {name} reference") { profile };
        command.SetAction(parsed => run(parsed.GetRequiredValue(profile)));
        return command;
    }

    private static int Check(string name, Terminal terminal)
    {
        if (Profile.Check(Profile.ReadSource(name), name, out IReadOnlyList<string> faults) is not { } profile)
        {
            Print(
                [.. faults.Select(fault => $"{name}: {fault}"), $"Faults: {faults.Count}. This profile cannot be loaded."],
                terminal);
            return ExitStatus.Findings;
        }

        FieldTable[] tables = [.. FieldTable.Of(profile)];
        string[] unread = [.. tables.Where(table => table.CheckedAs is null).Select(table => table.Name)];
        terminal.Say($"Profile {profile.Name}: {tables.Length} messages, fingerprint {profile.Fingerprint}.");
        PrintUnexamined(
            "Fields that no rule examines, and that the RIC signs all the same:",
            tables.Where(table => table.IsSigned),
            terminal);
        PrintUnexamined(
            "Fields from locomotives that no rule examines:",
            tables.Where(table => table is { CheckedAs: not null, IsSigned: false }),
            terminal);
        return Print(
            unread.Length == 0 ? ["No faults."] : [$"Messages that no rule reads: {string.Join(", ", unread)}", "No faults."],
            terminal);
    }

    private static void PrintUnexamined(string heading, IEnumerable<FieldTable> tables, Terminal terminal)
    {
        string[] lines =
        [
            .. from table in tables
               let paths = table.Rows.Where(row => !row.IsExamined).Select(row => row.Path).ToArray()
               where paths.Length > 0
               select $"  {table.Name}: {string.Join(", ", paths)}",
        ];
        Print(lines.Length == 0 ? [$"{heading} none"] : [heading, .. lines], terminal);
    }

    private static int Export(string name, Terminal terminal) =>
        Print(
            Profile.Load(name).Source.TrimEnd().Replace('\t', ' ').Split(["\r\n", "\n", "\r"], StringSplitOptions.None),
            terminal);

    private static int Print(IEnumerable<string> lines, Terminal terminal)
    {
        foreach (string line in lines)
        {
            terminal.Say(line);
        }

        return ExitStatus.NothingFound;
    }
}
