using System.CommandLine;
using Osc.Files;

namespace Osc.Simulator;

/// <summary>The command tree, and the one place where errors become exit statuses.</summary>
internal static class SimCommand
{
    public const int NothingFound = 0;

    public const int Findings = 1;

    public const int UnusableInput = 2;

    public static int Run(string[] args, Terminal terminal)
    {
        var root = new RootCommand("A simulated railroad office and its trains, to test the Office Safety Checker against.")
        {
            GenerateCommand.Create(terminal),
            NetworkCommand.Create(terminal),
            RunCommand.Create(terminal),
            CampaignCommand.Create(terminal),
            SearchCommand.Create(terminal),
        };
        ParseResult parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
        {
            parsed.Errors.Select(error => error.Message).Append("add --help to see the commands and options").ToList()
                .ForEach(terminal.Complain);
            return UnusableInput;
        }

        try
        {
            int status = parsed.Invoke(new InvocationConfiguration
            {
                Output = terminal.Out,
                Error = terminal.Error,
                EnableDefaultExceptionHandler = false,
            });
            terminal.Out.Flush();
            return status;
        }
        catch (Exception e) when (e is InputException or IOException or UnauthorizedAccessException)
        {
            terminal.EndProgress();
            terminal.Complain(e.Message);
            return UnusableInput;
        }
    }

    public static string Describe(string purpose, string example) => $"{purpose}\n\nExample:\n  osc-sim {example}";
}
