namespace Osc.Messages;

/// <summary>The value of one field. The default is a value that was left out, which is encoded as the neutral one.</summary>
internal readonly struct FieldValue(long number, object? content = null)
{
    private readonly object? _content = content;

    public bool IsGiven { get; } = true;

    public long Number { get; } = number;

    /// <summary>Where in the body a decoded value starts.</summary>
    public int Offset { get; init; }

    /// <summary>Text, or the meaning of an enumeration's number.</summary>
    public string? Text => _content as string;

    public Row[] Rows => _content as Row[] ?? [];

    public static FieldValue Of(string text) => new(0, text);

    public static FieldValue Of(Row[] rows) => new(0, rows);
}
