using System.Text.RegularExpressions;
using Osc.Files;

namespace Osc.Messages;

/// <summary>Reads the field lists of one message of a profile, and spells out the groups that they use.</summary>
internal sealed partial class FieldReader(IReadOnlyDictionary<string, JsonItem> groups, FaultList faults)
{
    private const int MaxFields = 2_000, MaxDepth = 8;
    private int _count;
    private int _depth;

    public Layout ReadLayout(JsonItem list)
    {
        var draft = new Draft([], []);
        ReadInto(draft, list, "");
        return new Layout([.. draft.Fields]) { Faulty = [.. draft.Named.Except(draft.Fields.Select(field => field.Name))] };
    }

    private static bool Clash(string a, string b)
    {
        // Keys are read in any letter case, so names that part only there, at any level, cannot be told apart.
        foreach ((string left, string right) in a.Split('.').Zip(b.Split('.')))
        {
            if (left != right)
            {
                return left.Equals(right, StringComparison.OrdinalIgnoreCase);
            }
        }

        return true;
    }

    private static string NameOf(JsonItem name) => NamePattern().IsMatch(name.Text())
        ? name.Text()
        : throw name.Error("a name is up to 40 letters and digits, starting with a letter; up to four may be joined by dots");

    private void ReadInto(Draft draft, JsonItem list, string group)
    {
        IReadOnlyList<JsonItem> items = list.Items(MaxFields);
        _count += items.Count;
        if (_depth == MaxDepth || _count > MaxFields)
        {
            throw list.Error($"a message may have {MaxFields} fields in {MaxDepth} levels; does a group use itself?");
        }

        _depth++;
        foreach (JsonItem item in items)
        {
            faults.Try(() => ReadEntry(draft, item, group));
        }

        _depth--;
    }

    private void ReadEntry(Draft draft, JsonItem item, string group)
    {
        string name = item.Member("name") is { } given ? FieldPath.Join(group, NameOf(given)) : group;
        if (item.Member("use") is { } use)
        {
            _ = item.Fields("name", "use", "note");
            ReadInto(draft, groups[use.OneOf([.. groups.Keys])], name);
            return;
        }

        if (name == group)
        {
            throw item.Error("the key \"name\" is missing");
        }

        draft.Named.Add(name);
        Field field = ReadField(new JsonItem(item.Element, $"{item.Path} ({name})"), name);
        draft.Fields.Add(draft.Fields.Find(other => Clash(other.Name, name)) is { } other
            ? throw item.Error($"the name {name} clashes with the field {other.Name}")
            : field);
    }

    private Field ReadField(JsonItem item, string name)
    {
        string type = item.TypeMember().OneOf(FieldTypes.Names);
        JsonFields keys = item.Fields(["name", "type", "note", .. FieldTypes.KeysOf(type)]);
        Field field = type is "list" or "optional" ? ReadList(item, keys, type) : FieldTypes.Create(item, keys, type);
        field = field with { Name = name, Type = type, Note = keys.Optional("note")?.Text() ?? "" };
        return item.Member("default") is { } neutral ? field with { Default = FieldTypes.ValidValue(field, neutral) } : field;
    }

    private ListField ReadList(JsonItem item, JsonFields keys, string type)
    {
        int faultsBefore = faults.Count;
        Layout entry = (type == "list" ? keys.Optional("item") : null, keys.Optional("fields")) switch
        {
            ({ } plain, null) when plain.TypeMember().OneOf(FieldTypes.Names) is not ("list" or "optional") =>
                new([ReadField(plain, "")]),
            (null, { } fields) => ReadLayout(fields),
            _ => throw item.Error("give either \"fields\" or, for a list of plain values, \"item\""),
        };
        if (entry.Fields.IsEmpty && faults.Count == faultsBefore)
        {
            throw item.Error("an entry needs at least one field");
        }

        int width = FieldTypes.Width(keys, "countBytes", 4, absent: 1);
        (int min, int max) = type == "list" ? FieldTypes.Counts(keys, BodyWriter.Largest(width)) : (0, 1);
        return new ListField(width, min, max, entry);
    }

    [GeneratedRegex(@"\A[A-Za-z][A-Za-z0-9]{0,39}(\.[A-Za-z][A-Za-z0-9]{0,39}){0,3}\z")]
    private static partial Regex NamePattern();

    private sealed record Draft(List<Field> Fields, List<string> Named);
}
