using System.Text.RegularExpressions;
using Osc.Files;

namespace Osc.SafetyCase;

/// <summary>
/// Reads a Markdown file of entries. Each is a heading <c>## ID: Title</c>, paragraphs, and a list whose items are
/// criteria (<c>- `name`: text</c>) or fields (<c>- Label: text</c>).
/// </summary>
internal static partial class EntryFile
{
    public static List<Entry> Parse(string name, string markdown)
    {
        List<Block> blocks = Blocks(name, markdown);
        if (blocks.Count == 0 || !blocks[0].Starts("# "))
        {
            throw new InputException($"{name}: line 1: expected a title, such as \"# Rollups\"");
        }

        int[] starts = [.. Enumerable.Range(0, blocks.Count).Where(i => i > 0 && blocks[i].Starts("#")), blocks.Count];
        return [.. starts.Zip(starts.Skip(1), (start, end) =>
            Read(blocks[0].Text[2..], blocks[start], blocks[(start + 1)..end]))];
    }

    private static Entry Read(string topic, Block heading, List<Block> body)
    {
        Match match = Heading().Match(heading.Text);
        string id = match.Groups["id"].Value;
        EntryKind kind = Enum.GetValues<EntryKind>().Cast<EntryKind?>().FirstOrDefault(k => match.Groups[$"{k}"].Success)
            ?? throw heading.Error("expected a heading such as \"## OSC-17: Title\"");
        (string[] required, string[] optional) = Field.Of(id, kind);

        List<Criterion> criteria = [];
        List<KeyValuePair<string, string>> fields = [];
        HashSet<string> seen = [];
        foreach (Block block in body.Where(block => block.IsItem))
        {
            Match item = Item().Match(block.Text);
            (string label, string value) = (item.Groups["label"].Value, item.Groups["value"].Value);
            if (!item.Success || !seen.Add(label))
            {
                throw block.Error(
                    item.Success ? $"\"{label}\" is given twice" : "expected \"- Label: text\" or \"- `name`: text\"");
            }

            if (item.Groups["criterion"].Success && kind == EntryKind.Requirement)
            {
                criteria.Add(new Criterion(label, value));
            }
            else
            {
                fields.Add(required.Contains(label) || optional.Contains(label)
                    ? new(label, value)
                    : throw block.Error($"unknown label \"{label}\"; {Spelling.Suggest(label, [.. required, .. optional])}"));
            }
        }

        string text = string.Join('\n', body.Where(block => !block.IsItem).Select(block => block.Text));
        string? missing = text.Length == 0 ? "text" : required.Except(seen).Select(label => $"\"{label}\"").FirstOrDefault();
        return missing is null
            ? new Entry(id, kind, match.Groups["title"].Value, topic, text, criteria, fields, heading.Place)
            : throw heading.Error($"{id} has no {missing}");
    }

    // Wrapped lines are joined, so that rewrapping a text does not change it.
    private static List<Block> Blocks(string name, string markdown)
    {
        List<Block> blocks = [];
        bool open = false;
        foreach ((int index, string raw) in markdown.ReplaceLineEndings("\n").Split('\n').Index())
        {
            var line = new Block(
                $"{name}: line {index + 1}", string.Join(' ', raw.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)));
            if (Unseen().Match(line.Text) is { Success: true } unseen)
            {
                throw line.Error($"it has the invisible character U+{(int)unseen.Value[0]:X4}; remove it");
            }

            if (line.Text.Length > 0 && open && !line.IsItem && !line.Starts("#"))
            {
                blocks[^1] = blocks[^1] with { Text = $"{blocks[^1].Text} {line.Text}" };
            }
            else if (line.Text.Length > 0)
            {
                blocks.Add(line);
            }

            open = line.Text.Length > 0 && !line.Starts("#");
        }

        return blocks;
    }

    [GeneratedRegex("""
        ^\#\#\ (?<id>
            (?<Event>OSC-EVNT-[0-9]{2}) | (?<Requirement>(?:OSC|DR)-[1-9][0-9]{0,3}) | (?<Hazard>H-[0-9C][0-9a-z.-]*)
          | (?<Condition>RC-[0-9]+) | (?<Survivor>S-[0-9]+) | (?<Reason>[a-z][a-z-]*)
        ):\ (?<title>.+)$
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Heading();

    [GeneratedRegex("^[-*] (?:(?<criterion>`)(?<label>[a-z0-9-]+)`|(?<label>[^:`]+)): (?<value>.+)$")]
    private static partial Regex Item();

    // Before a heading or an item, one of these would turn it into text of the entry above.
    [GeneratedRegex(@"\p{Cc}|^\p{Cf}")]
    private static partial Regex Unseen();

    private sealed record Block(string Place, string Text)
    {
        public bool IsItem => Starts("- ") || Starts("* ");

        public bool Starts(string mark) => Text.StartsWith(mark, StringComparison.Ordinal);

        public InputException Error(string cause) => new($"{Place}: {cause}");
    }
}
