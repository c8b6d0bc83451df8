using System.Text.Json;
using Osc.Files;
using Osc.Track;

namespace Osc.Messages;

/// <summary>
/// A layout as people write it. Dotted names nest, and a milepost's number, prefix and suffix, which are three fields on
/// the wire, are one text.
/// </summary>
internal sealed class RowJson
{
    private readonly Layout _layout;
    private readonly Member[] _members;

    public RowJson(Layout layout)
        : this(
            layout,
            layout.Fields.Index().Where(entry => !IsAffix(layout, entry.Item)).Select(entry => (entry.Item.Name, entry.Index)))
    {
    }

    private RowJson(Layout layout, IEnumerable<(string Name, int Index)> fields)
    {
        _layout = layout;
        _members = [.. fields.GroupBy(field => field.Name.Split('.')[0]).Select(named => named.First().Name == named.Key
            ? new Member(named.Key, named.First().Index, null)
            : new Member(
                named.Key, -1, new RowJson(layout, named.Select(field => (field.Name[(named.Key.Length + 1)..], field.Index)))))];
        Keys = [.. _members.Select(member => member.Key)];
    }

    public string[] Keys { get; }

    private bool IsPlainValue => Keys is [""];

    /// <summary>The field is the prefix or suffix of a milepost beside it.</summary>
    public static bool IsAffix(Layout layout, Field field) =>
        (field.Name.EndsWith("Prefix", StringComparison.Ordinal) || field.Name.EndsWith("Suffix", StringComparison.Ordinal))
        && field.Type == "letters" && layout.Find(field.Name[..^"Prefix".Length]) is { Type: "milepost" };

    public Row Read(JsonItem item)
    {
        var row = new Row(_layout);
        if (IsPlainValue)
        {
            ReadValue(item, row, 0);
        }
        else
        {
            ReadMembers(item.Fields(Keys), row);
        }

        return row;
    }

    public void ReadMembers(JsonFields fields, Row row)
    {
        foreach (Member member in _members)
        {
            if (fields.Optional(member.Key) is not { } item)
            {
                continue;
            }

            if (member.Group is { } group)
            {
                group.ReadMembers(item.Fields(group.Keys), row);
            }
            else
            {
                ReadValue(item, row, member.Index);
            }
        }
    }

    public void Write(Utf8JsonWriter json, Row row)
    {
        if (IsPlainValue)
        {
            WriteValue(json, row, 0);
            return;
        }

        json.WriteStartObject();
        WriteMembers(json, row);
        json.WriteEndObject();
    }

    public void WriteMembers(Utf8JsonWriter json, Row row)
    {
        foreach (Member member in _members.Where(member => member.IsGivenIn(row)))
        {
            json.WritePropertyName(member.Key);
            if (member.Group is { } group)
            {
                group.Write(json, row);
            }
            else
            {
                WriteValue(json, row, member.Index);
            }
        }
    }

    private void ReadValue(JsonItem item, Row row, int index)
    {
        Field field = _layout.Fields[index];
        if (field.Type != "milepost")
        {
            row.Values[index] = field.FromJson(item);
            return;
        }

        Milepost milepost = item.Milepost();
        row.Values[index] = new FieldValue(milepost.Units);
        foreach ((string affix, string letters) in new[] { ("Prefix", milepost.Prefix), ("Suffix", milepost.Suffix) })
        {
            if (HasAffix(field.Name + affix))
            {
                row.Set(field.Name + affix, letters);
            }
            else if (letters.Length > 0)
            {
                throw item.Error($"{milepost} cannot be encoded: the profile has no field {field.Name}{affix}");
            }
        }
    }

    private void WriteValue(Utf8JsonWriter json, Row row, int index)
    {
        Field field = _layout.Fields[index];
        if (field.Type == "milepost")
        {
            string Affix(string affix) => HasAffix(field.Name + affix) ? row.Text(field.Name + affix) : "";
            json.WriteStringValue(new Milepost(Affix("Prefix"), (uint)row.Values[index].Number, Affix("Suffix")).ToString());
        }
        else
        {
            field.ToJson(json, row.Values[index]);
        }
    }

    private bool HasAffix(string name) => _layout.Find(name) is { Type: "letters" };

    private sealed record Member(string Key, int Index, RowJson? Group)
    {
        public bool IsGivenIn(Row row) => Group?._members.Any(member => member.IsGivenIn(row)) ?? row.Values[Index].IsGiven;
    }
}
