using System.CommandLine;

namespace Osc.Simulator;

internal static class GenerateCommand
{
    public static Command Create(Terminal terminal)
    {
        Option<string> track = Options.Track();
        var raw = new Option<bool>("--raw") { Description = "Write EMP messages as bytes, and let faults damage them." };
        var command = new Command("generate", SimCommand.Describe(
            "Print a traffic log, with the verdict that each line deserves.",
            "generate --track trackdata --trains 10 --hours 2 --seed 1 --faults 0.05")) { track };
        var options = new ScenarioOptions(command, usualFaults: 0);
        command.Add(raw);
        command.SetAction(parsed =>
        {
            Scenario scenario = options.Read(parsed) with { Raw = parsed.GetValue(raw) };
            var railroad = new Railroad(
                Territory.Load(parsed.GetRequiredValue(track)), scenario, new LogPort(terminal.Out, scenario.Raw));
            Func<string> progress = () =>
                $"{railroad.Now.TotalHours:0.00} of {scenario.Duration.TotalHours} hours, {railroad.Tally.Messages:N0} messages";
            while (railroad.Advance())
            {
                terminal.Progress(progress);
            }

            terminal.EndProgress();
            railroad.Tally.Findings.ForEach(finding => terminal.Complain($"line {finding.Message}: {finding.Detail}"));
            return railroad.Tally.Findings.Count == 0 ? SimCommand.NothingFound : SimCommand.Findings;
        });
        return command;
    }
}
