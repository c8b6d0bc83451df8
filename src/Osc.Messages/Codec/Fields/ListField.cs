using System.Text.Json;
using Osc.Files;

namespace Osc.Messages;

/// <summary>A count and that many entries: a <c>list</c>, or an <c>optional</c> group, whose count is 0 or 1.</summary>
internal sealed record ListField(int Width, int Min, int Max, Layout Entry) : Field
{
    public override string Size => $"{Width} + entries";

    public override string Range => $"{Min} to {Max} entries";

    private bool IsOptionalGroup => Type == "optional";

    public override bool TryRead(ref BodyReader reader, out FieldValue value)
    {
        value = default;
        if (!reader.TryNumber(Width, out long count))
        {
            return false;
        }

        if (count < Min || count > Max)
        {
            return reader.Fail($"a count of {count} is out of range: the field may hold {Range}");
        }

        // Every entry takes a byte at least, so a false count cannot claim more memory than the body's size allows.
        if (count > reader.Rest.Length)
        {
            return reader.Fail($"the body ends before its {count} entries do");
        }

        Row[] rows = count == 0 ? [] : new Row[count];
        for (int i = 0; i < rows.Length; i++)
        {
            if (!Entry.TryRead(ref reader, out rows[i]))
            {
                return reader.FailIn(NameOfEntry(i));
            }
        }

        value = FieldValue.Of(rows);
        return true;
    }

    public override void Write(BodyWriter writer, FieldValue value)
    {
        writer.Number(value.Rows.Length, Width, "a count of ");
        foreach ((int index, Row row) in value.Rows.Index())
        {
            writer.Enter(NameOfEntry(index));
            Entry.Write(writer, row);
            writer.Leave();
        }
    }

    public override FieldValue Neutral(Envelope envelope) => FieldValue.Of([]);

    public override FieldValue FromJson(JsonItem item) =>
        FieldValue.Of([.. (IsOptionalGroup ? [item] : item.Items(ushort.MaxValue)).Select(Entry.Json.Read)]);

    public override void ToJson(Utf8JsonWriter json, FieldValue value)
    {
        if (!IsOptionalGroup)
        {
            json.WriteStartArray();
            Array.ForEach(value.Rows, row => Entry.Json.Write(json, row));
            json.WriteEndArray();
        }
        else if (value.Rows is [Row present])
        {
            Entry.Json.Write(json, present);
        }
        else
        {
            json.WriteNullValue();
        }
    }

    private string NameOfEntry(int index) => IsOptionalGroup ? "" : $"[{index}]";
}
