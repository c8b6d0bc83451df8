using Osc.Files;
using Osc.Track;

namespace Osc.Messages;

/// <summary>
/// The values of one layout, by field name. The profile was checked against each message's needs at load, so a name
/// that a binding asks for is there, of the right kind and within the range of its type.
/// </summary>
internal sealed class Row(Layout layout)
{
    public Layout Layout { get; } = layout;

    public FieldValue[] Values { get; } = new FieldValue[layout.Fields.Length];

    public FieldValue this[string name] => Values[Layout.IndexOf(name)];

    public long Number(string name) => this[name].Number;

    public string Text(string name) => this[name].Text!;

    public bool Flag(string name) => Word(name, Words.Flag);

    public T Word<T>(string name, Words<T> words)
        where T : struct => words.ValueOf(Text(name));

    public Length Feet(string name) => new(Number(name) * MicroFeetPerUnit(name));

    public DateTimeOffset? Time(string name) => TimeField.TimeOf(this[name]);

    public ValueList<T> List<T>(string name, Func<Row, T> read) =>
        this[name].Rows is { Length: > 0 } rows ? ValueList.Create<T>(Array.ConvertAll(rows, read.Invoke)) : [];

    public Row Set(string name, FieldValue value)
    {
        Values[Layout.IndexOf(name)] = value;
        return this;
    }

    public Row Set(string name, long number) => Set(name, new FieldValue(number));

    public Row Set(string name, string text) => Set(name, FieldValue.Of(text));

    public Row Set(string name, bool flag) => Set(name, Words.Flag.NameOf(flag)!);

    /// <summary>A value with no name goes on the wire as its number, for the reader to refuse.</summary>
    public Row Set<T>(string name, T value, Words<T> words)
        where T : struct, Enum =>
        words.NameOf(value) is { } word ? Set(name, word) : Set(name, Convert.ToInt64(value, null));

    public Row Set(string name, Length length) => Math.DivRem(length.MicroFeet, MicroFeetPerUnit(name)) is (long units, 0)
        ? Set(name, units)
        : throw new InputException($"{name}: {length} is finer than the field can carry");

    public Row Set(string name, DateTimeOffset? time) => Set(name, TimeField.ValueOf(time));

    public Row Set<T>(string name, IEnumerable<T> items, Func<Row, T, Row> write)
    {
        Layout entry = ((ListField)Layout.Find(name)!).Entry;
        return Set(name, FieldValue.Of([.. items.Select(item => write(new Row(entry), item))]));
    }

    private long MicroFeetPerUnit(string name) => Length.FromFeet(1).MicroFeet / ((NumberField)Layout.Find(name)!).UnitsPerWhole;
}
