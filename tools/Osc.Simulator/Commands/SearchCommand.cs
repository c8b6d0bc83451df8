using System.CommandLine;

namespace Osc.Simulator;

internal static class SearchCommand
{
    public static Command Create(Terminal terminal)
    {
        Option<int> trains = Options.Number("--trains", "Two that meet at a siding; a third crosses at a diamond.", 2, 2, 3);
        Option<int> depth = Options.Number("--depth", "The most steps from the start.", 8, 1, 100);
        var command = new Command("search", SimCommand.Describe(
            "Try every order of messages on the kernel, on a small layout with a siding and a diamond.",
            "search --trains 3 --depth 6")) { trains, depth };
        command.SetAction(parsed =>
        {
            using var interruption = new Interruption();
            var model = new Model(parsed.GetValue(trains), SmallLayout.Subdivisions);
            SearchResult result = ExhaustiveSearch.Run(
                model,
                parsed.GetValue(depth),
                (level, states) => terminal.Progress(() => $"depth {level}, {states:N0} states"),
                interruption.Token);
            terminal.EndProgress();
            terminal.Say($"{result.States:N0} states ({result.KernelStates:N0} of the kernel), "
                + $"{result.Moves:N0} moves ({result.Refused:N0} refused), depth {result.Depth}"
                + (result.Exhausted ? "; no state lies deeper" : ""));
            terminal.Say(result.Failure is null ? "No conflict." : "A shortest way to a failure:");
            result.Failure?.ToList().ForEach(line => terminal.Say($"  {line}"));
            return result.Failure is null ? SimCommand.NothingFound : SimCommand.Findings;
        });
        return command;
    }
}
