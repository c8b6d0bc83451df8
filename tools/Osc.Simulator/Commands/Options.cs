using System.CommandLine;
using System.Globalization;
using System.Numerics;

namespace Osc.Simulator;

internal static class Options
{
    /// <summary>A number within bounds, with a default.</summary>
    public static Option<T> Number<T>(string name, string help, T usual, T least, T most)
        where T : INumber<T> => new(name)
        {
            Description = help,
            HelpName = "number",
            DefaultValueFactory = _ => usual,
            CustomParser = result =>
            {
                string text = result.Tokens[0].Value;
                if (T.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out T? value) && value >= least
                    && value <= most)
                {
                    return value;
                }

                string kind = T.One / (T.One + T.One) == T.Zero ? "a whole number" : "a number";
                result.AddError($"{name} takes {kind} from {least} to {most}, not \"{text}\"");
                return usual;
            },
        };

    public static Option<long> Seed(string help) => Number("--seed", help, 1L, long.MinValue, long.MaxValue);

    public static Option<string> Track() =>
        new("--track") { Description = "The folder of track files.", HelpName = "dir", Required = true };
}

/// <summary>The options that make up a <see cref="Scenario"/>.</summary>
internal sealed class ScenarioOptions
{
    private readonly Option<int> _trains = Options.Number(
        "--trains", "Trains that are active at once. Those with no room wait.", 10, 1, 100_000);
    private readonly Option<double> _hours = Options.Number("--hours", "Simulated hours.", 1, 0.001, 100_000);
    private readonly Option<long> _seed = Options.Seed("Fixes the run.");
    private readonly Option<double> _faults;
    private readonly Option<double> _linkFaults = Options.Number(
        "--link-faults", "The share of radio messages that are lost, garbled, repeated or late.",
        Scenario.UsualLinkFaults, 0, 0.5);

    public ScenarioOptions(Command command, double usualFaults)
    {
        _faults = Options.Number("--faults", "The share of office messages that are made wrong.", usualFaults, 0, 1);
        Array.ForEach<Option>([_trains, _hours, _seed, _faults, _linkFaults], command.Add);
    }

    public static string Spell(Scenario scenario) =>
        $"--trains {scenario.Trains} --hours {scenario.Duration.TotalHours} --seed {scenario.Seed} "
        + $"--faults {scenario.Faults} --link-faults {scenario.LinkFaults}";

    public Scenario Read(ParseResult parsed) =>
        new(parsed.GetValue(_trains), TimeSpan.FromHours(parsed.GetValue(_hours)), parsed.GetValue(_seed))
        {
            Faults = parsed.GetValue(_faults),
            LinkFaults = parsed.GetValue(_linkFaults),
        };
}
