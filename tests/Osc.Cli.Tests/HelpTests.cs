using System.CommandLine;
using System.Diagnostics;
using System.Text.RegularExpressions;

namespace Osc.Cli.Tests;

public sealed partial class HelpTests
{
    private static RootCommand Root => OscCommand.Root(new Terminal(Stream.Null, TextWriter.Null, TextWriter.Null));

    public static TheoryData<string> Commands() => [.. Root.Subcommands.SelectMany(Leaves)];

    [Theory]
    [MemberData(nameof(Commands))]
    public async Task Every_command_has_help_with_an_example_that_parses(string path)
    {
        OscRun help = await OscRun.Of([.. path.Split(' '), "--help"]);

        Command command = Root.Parse(path).CommandResult.Command;
        string[] examples = [.. Example().Matches(command.Description ?? "").Select(match => match.Groups[1].Value)];
        Assert.Equal(0, help.Status);
        Assert.Contains($"osc {path}", help.Out[help.Out.IndexOf("Example", StringComparison.Ordinal)..]);
        Assert.Contains(examples, example => example.StartsWith(path, StringComparison.Ordinal));
        Assert.All(examples, example => Assert.Empty(Root.Parse(example).Errors));
        Assert.All(command.Options.Concat<Symbol>(command.Arguments),
            symbol => Assert.False(string.IsNullOrEmpty(symbol.Description), symbol.Name));
    }

    // In a process of its own, because the version is that of the program that was started.
    [Fact]
    public async Task The_program_states_its_version()
    {
        string program = typeof(OscCommand).Assembly.Location;
        using var process =
            Process.Start(new ProcessStartInfo("dotnet", [program, "--version"]) { RedirectStandardOutput = true })!;

        Assert.StartsWith(
            typeof(OscCommand).Assembly.GetName().Version!.ToString(3), await process.StandardOutput.ReadToEndAsync());
    }

    private static IEnumerable<string> Leaves(Command command) =>
        command.Subcommands.Count == 0
            ? [command.Name]
            : command.Subcommands.SelectMany(Leaves).Select(leaf => $"{command.Name} {leaf}");

    // Up to the end of the line, or to where the shell takes over.
    [GeneratedRegex(@"(?:^Examples?: *|^ +|\| )osc ([^\r\n|<>]+)", RegexOptions.Multiline)]
    private static partial Regex Example();
}
