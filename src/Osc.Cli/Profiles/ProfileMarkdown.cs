using Osc.Messages;

namespace Osc.Cli.Profiles;

/// <summary>A profile's field tables as a Markdown page.</summary>
internal static class ProfileMarkdown
{
    public static IEnumerable<string> Lines(Profile profile) =>
    [
        $"# Profile {Escape(profile.Name)}",
        "",
        $"Fingerprint `{profile.Fingerprint}`. Fields are in wire order, and numbers are big-endian.",
        .. FieldTable.Of(profile).SelectMany(Section),
    ];

    private static IEnumerable<string> Section(FieldTable table) =>
    [
        "",
        $"## {table.Name} {Escape(table.Title)}".TrimEnd(),
        "",
        $"EMP type {table.Type}, version {table.Version}."
            + (table.CheckedAs is null ? " No rule reads it."
                : table.CheckedAs == table.Name ? "" : $" Checked as {table.CheckedAs}."),
        "",
        "| Field | Type | Bytes | Values | Examined | Note |",
        "| --- | --- | --- | --- | --- | --- |",
        .. table.Rows.Select(row =>
            $"| `{row.Path}` | {row.Type} | {row.Size} | {Escape(row.Range)} | "
            + $"{(row.IsExamined ? "yes" : "no")} | {Escape(row.Note)} |"),
    ];

    // A profile's words stay words: they make no link, tag or table cell.
    private static string Escape(string text) => string.Concat(text.Select(c => @"\`*_[]<>|&#~".Contains(c) ? $"\\{c}" : $"{c}"));
}
