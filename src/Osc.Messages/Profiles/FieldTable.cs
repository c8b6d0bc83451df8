namespace Osc.Messages;

/// <summary>One row of a field table.</summary>
/// <param name="Path">As in <c>segments[].track</c>.</param>
/// <param name="IsExamined">A rule of the checker reads it. Any other field is only held to its range.</param>
public sealed record FieldRow(string Path, string Type, string Size, string Range, bool IsExamined, string Note);

/// <summary>A message of a profile, described for people.</summary>
/// <param name="CheckedAs">The report's number for it. Null where no rule reads the message.</param>
/// <param name="IsSigned">It gets a RIC, which covers its unexamined fields too.</param>
public sealed record FieldTable(
    string Name, string Title, ushort Type, byte Version, string? CheckedAs, bool IsSigned, ImmutableArray<FieldRow> Rows)
{
    public static IEnumerable<FieldTable> Of(Profile profile) => profile.Messages.Select(message => new FieldTable(
        message.Name,
        message.Title,
        message.Type,
        message.Version,
        message.Binding?.Name,
        message.Binding is { IsFromLocomotive: false },
        [.. RowsOf(message.Body, NeedsOf(message), "")]));

    private static ImmutableArray<Need> NeedsOf(MessageLayout message) =>
        [
            .. message.Binding?.Needs ?? [],
            .. message.LocomotiveField is { } unit ? [Need.OfType(unit, "locomotive")] : Array.Empty<Need>(),
        ];

    private static IEnumerable<FieldRow> RowsOf(Layout layout, ImmutableArray<Need> needs, string outer) =>
        layout.Fields.SelectMany(field => RowsOf(field, needs.FirstOrDefault(need => need.Name == field.Name), outer));

    private static IEnumerable<FieldRow> RowsOf(Field field, Need? need, string outer)
    {
        string path = FieldPath.Join(outer, field.Name);
        var row = new FieldRow(path, field.Type, field.Size, field.Range, need is not null, field.Note);
        return field is ListField list
            ? RowsOf(list.Entry, need?.Entry ?? [], path + (list.Type == "list" ? "[]" : "")).Prepend(row)
            : [row];
    }
}
