using System.CommandLine;

namespace Osc.Simulator;

internal static class CampaignCommand
{
    private const int RunsListed = 10;

    public static Command Create(Terminal terminal)
    {
        var tracks = new Option<string[]>("--track")
        {
            Description = "A folder of track files. Repeat it for more.",
            HelpName = "dir",
            Required = true,
        };
        Option<int> seeds = Options.Number(
            "--seeds", "Runs on each track, with seeds that count up from --seed.", 10, 1, 1_000_000);
        Option<int> jobs = Options.Number(
            "--jobs", "Runs at once. The result does not depend on it.", Math.Min(Environment.ProcessorCount, 256), 1, 256);
        var bypass = new Option<bool>("--bypass") { Description = "Sign everything unchecked, to show that the judge can fail." };
        var details = new Option<bool>("--details") { Description = "List each fault and each kind of operation." };
        var command = new Command("campaign", SimCommand.Describe(
            "Run many seeds in closed loop against the checker, and print a table by hazard.",
            "campaign --track trackdata --trains 10 --hours 8 --seeds 4")) { tracks };
        var options = new ScenarioOptions(command, usualFaults: 0.2);
        Array.ForEach<Option>([seeds, jobs, bypass, details], command.Add);
        command.SetAction(parsed =>
        {
            Territory[] territories = [.. parsed.GetRequiredValue(tracks).Select(Territory.Load)];
            var campaign = new Campaign(territories, options.Read(parsed), parsed.GetValue(seeds), parsed.GetValue(bypass));
            using var interruption = new Interruption();
            (int done, long messages) = (0, 0);
            Run[] runs = campaign.Conduct(parsed.GetValue(jobs), stop: interruption.Token, finished: run =>
            {
                (int count, long sum) = (Interlocked.Increment(ref done), Interlocked.Add(ref messages, run.Tally.Messages));
                terminal.Progress(() => $"{count:N0} of {campaign.Runs:N0} runs, {sum:N0} messages");
            });
            terminal.EndProgress();
            return Report(terminal, runs, campaign.Bypass, parsed.GetValue(details));
        });
        return command;
    }

    private static int Report(Terminal terminal, Run[] runs, bool bypass, bool details)
    {
        var total = new Tally();
        Array.ForEach(runs, run => total.Add(run.Tally));
        TallyReport.PrintFaults(terminal, total, details);
        TallyReport.PrintTotals(terminal, total, details);

        Run[] failed = Array.FindAll(runs, run => run.Tally.Findings.Exists(IsTold));
        terminal.Say("");
        terminal.Say($"{failed.Length:N0} of {runs.Length:N0} runs ended in {(bypass ? "a conflict" : "a finding")}.");
        foreach (Run run in failed.Take(RunsListed))
        {
            Finding first = run.Tally.Findings.First(IsTold);
            terminal.Say($"{run.Territory.Name}, seed {run.Scenario.Seed}, message {first.Message}: {first.Detail}");
        }

        if (failed is [var shown, ..] && !bypass)
        {
            string options = $"--track {shown.Territory.Name} {ScenarioOptions.Spell(shown.Scenario)}";
            terminal.Say($"The log of the first: osc-sim generate --raw {options}");
        }

        return total.FindingCounts.Count == 0 ? SimCommand.NothingFound : SimCommand.Findings;

        bool IsTold(Finding finding) => !bypass || finding.Kind == FindingKind.Conflict;
    }
}
