using System.Collections.Frozen;

namespace Osc.Messages;

/// <summary>The fields of a body, or of one entry of a list, in wire order.</summary>
internal sealed class Layout
{
    private readonly FrozenDictionary<string, int> _indexes;

    public Layout(ImmutableArray<Field> fields)
    {
        Fields = fields;
        _indexes = fields.Index().ToFrozenDictionary(entry => entry.Item.Name, entry => entry.Index, StringComparer.Ordinal);
        Json = new RowJson(this);
    }

    public ImmutableArray<Field> Fields { get; }

    /// <summary>The fields that could not be read, in a profile that is being refused.</summary>
    public ImmutableArray<string> Faulty { get; init; } = [];

    public RowJson Json { get; }

    /// <summary>-1 where there is no such field.</summary>
    public int IndexOf(string name) => _indexes.TryGetValue(name, out int index) ? index : -1;

    public Field? Find(string name) => IndexOf(name) is >= 0 and int index ? Fields[index] : null;

    public bool TryRead(ref BodyReader reader, out Row row)
    {
        row = new Row(this);
        for (int i = 0; i < Fields.Length; i++)
        {
            int offset = reader.Position;
            if (!Fields[i].TryRead(ref reader, out FieldValue value))
            {
                return reader.FailIn(Fields[i].Name);
            }

            row.Values[i] = value with { Offset = offset };
        }

        return true;
    }

    public void Write(BodyWriter writer, Row row)
    {
        for (int i = 0; i < Fields.Length; i++)
        {
            Field field = Fields[i];
            FieldValue value = row.Values[i].IsGiven ? row.Values[i] : field.Default;
            writer.Enter(field.Name);
            field.Write(writer, value.IsGiven ? value : field.Neutral(writer.Envelope));
            writer.Leave();
        }
    }
}
