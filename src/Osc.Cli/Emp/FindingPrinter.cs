using System.Text.Json;
using Osc.Messages;

namespace Osc.Cli.Emp;

/// <summary>Prints what <c>osc emp decode</c> finds. The text is made from the JSON, so that both say the same.</summary>
internal sealed class FindingPrinter(Terminal terminal, bool asJson, bool withFrames)
{
    private const int KeyWidth = 22;

    /// <param name="decoded">Null for a frame that holds no message.</param>
    public void Print(Finding finding, DecodedMessage? decoded)
    {
        if (asJson)
        {
            if (decoded is not null || withFrames)
            {
                terminal.Out.WriteLine(EmpJson.Line(finding, decoded));
            }

            return;
        }

        Place place = finding.Place;
        string?[] parts =
            [place.ToString(), place.Time is { } time ? IsoTime.Format(time) : null, place.Link?.ToString(), FrameOf(finding)];
        string heading = string.Join(", ", parts.OfType<string>());
        terminal.Say(decoded is null ? heading : $"{heading}: {TitleOf(decoded)}");
        if (decoded is not null)
        {
            using var document = JsonDocument.Parse(EmpJson.Line(decoded));
            PrintMembers(document.RootElement, "  ", "name", "title");
            terminal.Out.WriteLine();
        }
    }

    private static string TitleOf(DecodedMessage decoded) =>
        decoded.Name is null
            ? $"EMP type {decoded.Header!.Type}, which the profile lacks"
            : $"{decoded.Name} {decoded.Title}".TrimEnd();

    private static string? FrameOf(Finding finding) => finding switch
    {
        FoundMessage { CommId: { } commId } => $"Class D frame {commId}",
        FoundFrame { Frame: var frame } => $"Class D frame {frame.Header.CommId}: " + frame.Header.Type switch
        {
            ClassDType.Ack => $"ACK of {frame.AnsweredCommId}",
            ClassDType.Nak => $"NAK of {frame.AnsweredCommId}, code {frame.NakCode:D} ({frame.NakCode})",
            var type => $"{type} {Convert.ToHexString(frame.Body.Span)}".TrimEnd(),
        },
        _ => null,
    };

    private static string Inline(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Object =>
            string.Join(", ", value.EnumerateObject().Select(member => $"{member.Name} {Nested(member.Value)}")),
        JsonValueKind.Array when value.GetArrayLength() > 0 => string.Join(", ", value.EnumerateArray().Select(Nested)),
        JsonValueKind.Array or JsonValueKind.Null => "none",
        JsonValueKind.String => value.GetString() is { Length: > 0 } text ? text : "\"\"",
        _ => value.GetRawText(),
    };

    private static string Nested(JsonElement value) =>
        value.ValueKind is JsonValueKind.Object or JsonValueKind.Array ? $"({Inline(value)})" : Inline(value);

    private void PrintMembers(JsonElement members, string indent, params string[] shownAlready)
    {
        void PrintRow(string key, JsonElement value) => terminal.Say($"{indent + key,-KeyWidth} {Inline(value)}");

        foreach (JsonProperty member in members.EnumerateObject().Where(member => !shownAlready.Contains(member.Name)))
        {
            if (member is { Name: "bos", Value.ValueKind: JsonValueKind.Object })
            {
                terminal.Say($"{indent}body");
                PrintMembers(member.Value, indent + "  ", "type");
            }
            else if (member.Value.ValueKind == JsonValueKind.Array
                && member.Value.EnumerateArray().FirstOrDefault().ValueKind == JsonValueKind.Object)
            {
                foreach ((int index, JsonElement entry) in member.Value.EnumerateArray().Index())
                {
                    PrintRow($"{member.Name}[{index}]", entry);
                }
            }
            else
            {
                PrintRow(member.Name, member.Value);
            }
        }
    }
}
