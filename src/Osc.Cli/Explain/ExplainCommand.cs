using System.CommandLine;
using Osc.SafetyCase;

namespace Osc.Cli.Explain;

internal static class ExplainCommand
{
    private const string Help =
        "Say what a requirement, event or reason code means, and what to do.\nExample: osc explain OSC-EVNT-05";

    private const int Width = 100;

    public static Command Create(Terminal terminal)
    {
        var code = new Argument<string[]>("CODE")
        {
            Description = "A requirement (OSC-17, DR-5), event (OSC-EVNT-05), reason (overlap), hazard (H-1.5) "
                + "or condition (RC-2). Leave it out to list them all.",
            Arity = ArgumentArity.ZeroOrMore,
        };
        var command = new Command("explain", Help) { code };
        command.SetAction(parsed =>
        {
            var catalog = Catalog.Embedded();
            IEnumerable<string> lines =
                parsed.GetValue(code) is [_, ..] words ? Explain(catalog, string.Join(' ', words)) : Index(catalog);
            foreach (string line in lines)
            {
                terminal.Say(line);
            }

            return ExitStatus.NothingFound;
        });
        return command;
    }

    private static IEnumerable<string> Index(Catalog catalog) =>
        catalog.Entries.Where(entry => entry.Kind != EntryKind.Survivor).Select(entry => $"{entry.Id,-21}{entry.Title}");

    private static IEnumerable<string> Explain(Catalog catalog, string typed)
    {
        (Entry entry, IReadOnlyList<Criterion> criteria) = EntrySearch.Find(catalog, typed);
        IEnumerable<Entry> raised =
            catalog.Entries.Where(other => other.List(Field.See).Any(cited => cited.Split('/')[0] == entry.Id));
        string[][] blocks =
        [
            [$"{entry.Id}: {entry.Title}"],
            .. entry.Text.Split('\n').Select(paragraph => Wrap(paragraph, "", "").ToArray()),
            [.. criteria.SelectMany(criterion => Wrap($"{criterion.Name}: {criterion.Text}", "  ", "    "))],
            [.. entry.Fields.SelectMany(field => Wrap($"{field.Key}: {field.Value}", "", "  "))],
            Related("Mitigates:", catalog.HazardsMitigatedBy(entry)),
            Related("For what to do about a refusal, explain its code:", raised),
        ];
        return blocks.Where(block => block.Length > 0).SelectMany(block => block.Prepend("")).Skip(1);
    }

    private static string[] Related(string heading, IEnumerable<Entry> entries) =>
        entries.Any() ? [heading, .. entries.Select(entry => $"  {entry.Id}: {entry.Title}")] : [];

    private static IEnumerable<string> Wrap(string text, string firstIndent, string indent)
    {
        string[] words = text.Replace("`", "").Split(' ');
        string line = firstIndent + words[0];
        foreach (string word in words.Skip(1))
        {
            if (line.Length + 1 + word.Length > Width)
            {
                yield return line;
                line = indent + word;
            }
            else
            {
                line += $" {word}";
            }
        }

        yield return line;
    }
}
