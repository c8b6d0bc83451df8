using System.Collections;
using System.Reflection;
using System.Text.Json;

namespace Osc.Reports;

/// <param name="IsSource">The first column's message was made from this one, so a difference is worth marking.</param>
internal sealed record MessageColumn(string Heading, object Message, bool IsSource);

/// <summary>Messages side by side, a field in each row.</summary>
internal static class MessageTable
{
    private const int MostBytes = 200;

    public static void Write(Markup html, IReadOnlyList<MessageColumn> columns, TrackDatabase track)
    {
        if (columns.Count == 0)
        {
            return;
        }

        Dictionary<string, string>[] fields = [.. columns.Select(
            column => Fields(column.Message, track).DistinctBy(f => f.Name).ToDictionary())];
        string[] names = [.. fields.SelectMany(
            message => message.Where(field => field.Value.Length > 0).Select(field => field.Key)).Distinct()];
        html.Table("Messages", ["Field", .. columns.Select(column => column.Heading)], names, "", name =>
        {
            html.Add($"<tr><th scope='row'>{name}</th>");
            for (int i = 0; i < columns.Count; i++)
            {
                string? value = fields[i].GetValueOrDefault(name);
                bool differs = columns[i].IsSource && value is not null && fields[0].GetValueOrDefault(name, value) != value;
                html.Add($"<td class='{(differs ? "differs" : "")}'>{(value is "" ? "none" : value)}");
                html.Add($"<small>{(differs ? "(differs)" : "")}</small></td>");
            }

            html.Add($"</tr>");
        });
    }

    private static IEnumerable<(string Name, string Value)> Fields(object record, TrackDatabase track) => record.GetType()
        .GetProperties(BindingFlags.Public | BindingFlags.Instance)
        .Where(property => property.Name != "Type" || property.PropertyType.IsEnum)
        .SelectMany(property => property.GetValue(record) switch
        {
            PtceaId id => [("authority", $"{id.Authority}"), ("child", $"{id.Child}")],
            { } part when part is PtceaTerms or BulletinTerms or Conditions => Fields(part, track),
            var value => [(Words(property.Name), Text(value, track))],
        });

    private static string Words(string name) => JsonNamingPolicy.KebabCaseLower.ConvertName(name).Replace('-', ' ');

    private static string Text(object? value, TrackDatabase track) => value switch
    {
        null or false => "",
        true => "yes",
        string text => text,
        Location location => track.Describe(location),
        Segment segment => track.Describe(segment),
        AuthoritySegment part => track.Describe(part.Segment) + (part.Bidirectional ? " (both ways)" : ""),
        Conversion ends => $"block {ends.FromBlock} at {ends.FromOffset} to block {ends.ToBlock} at {ends.ToOffset}",
        SpeedRestriction limit => $"{limit.SpeedMph} mph, {limit.TrainType.Name()}",
        AuthorityType type => $"{(int)type} ({Words(type.ToString())})",
        Ack ack => $"{ack.Value} ({(ack.IsPositive ? "acknowledged" : "refused")})",
        Enum choice => Words(choice.ToString()),
        DateTimeOffset time => Phrase.Time(time),
        ReadOnlyMemory<byte> bytes =>
            Convert.ToHexString(bytes.Span[..Math.Min(bytes.Length, MostBytes)]) + (bytes.Length > MostBytes ? "…" : ""),
        IEnumerable items => string.Join("; ", items.Cast<object>().Select(item => Text(item, track))),
        _ => value.ToString() ?? "",
    };
}
