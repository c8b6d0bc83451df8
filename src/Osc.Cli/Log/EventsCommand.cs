using System.CommandLine;
using System.Globalization;
using System.Text.Json.Nodes;
using Osc.Checker;
using Osc.Cli.TrackData;
using Osc.Files;
using Osc.Messages;
using Osc.Store;

namespace Osc.Cli.Log;

[Requirement("OSC-14")]
internal static class EventsCommand
{
    private const string Help = """
        List a store's events, oldest first.
        Example: osc log events --data store --train Q101 --type 5
        """;

    public static Command Create(Terminal terminal)
    {
        var source = new SourceOptions();
        var train = new Option<string>("--train")
        {
            Description = "Only events of this train, or whose reasons name it.",
            HelpName = "ID",
        };
        Option<string> from = SourceOptions.TimeOption("--from", "Only events at or after this time.");
        Option<string> to = SourceOptions.TimeOption("--to", "Only events at or before this time.");
        var type =
            new Option<string>("--type") { Description = "Only this type of event: 5 or OSC-EVNT-05.", HelpName = "EVENT" };
        Option<string> format = TrackCommand.FormatOption();
        var command = new Command("events", Help) { source.Data, source.Journal, source.Archive, train, from, to, type, format };
        command.SetAction(parsed =>
        {
            var query = new EventQuery
            {
                Train = parsed.GetValue(train)?.Trim(),
                From = SourceOptions.Time(parsed, from),
                To = SourceOptions.Time(parsed, to),
                Code = parsed.GetValue(type) is { } text ? CodeOf(text) : null,
                Limit = int.MaxValue,
            };
            if (query.From > query.To)
            {
                throw new InputException("--from is later than --to");
            }

            bool asJson = parsed.GetValue(format) == "jsonl";
            IEnumerable<StoredEvent> events = StoreEvents.Read(source.Read(parsed, terminal), query);
            foreach (string line in events.SelectMany(item => asJson ? [Json(item)] : Text(item)))
            {
                terminal.Say(line);
            }

            return ExitStatus.NothingFound;
        });
        return command;
    }

    private static string CodeOf(string text)
    {
        string digits = text.Trim().Replace("OSC-EVNT-", "", StringComparison.OrdinalIgnoreCase);
        int last = (int)Enum.GetValues<EventId>().Max();
        return int.TryParse(digits, CultureInfo.InvariantCulture, out int number) && Enum.IsDefined((EventId)number)
            ? ((EventId)number).Code()
            : throw new InputException($"--type: \"{Spelling.Shorten(text)}\" is no event; give 1 to {last}, or OSC-EVNT-05");
    }

    private static IEnumerable<string> Text(StoredEvent item)
    {
        JsonNode report = JsonNode.Parse(item.Report.Span)!;
        yield return $"{IsoTime.Format(item.At)}  {item.Code}  {report["messageType"]}  {item.Train ?? "-"}  record "
            + $"{item.Sequence}";
        foreach (JsonNode? reason in report["reasons"]!.AsArray())
        {
            yield return $"  {reason!["code"]}: {reason["detail"]}";
        }
    }

    private static string Json(StoredEvent item)
    {
        JsonNode report = JsonNode.Parse(item.Report.Span)!;
        report["record"] = item.Sequence;
        if (!item.Message.IsEmpty)
        {
            report[item.MessageIsEmp ? "emp" : "message"] = item.MessageIsEmp
                ? Convert.ToHexString(item.Message.Span)
                : JsonNode.Parse(item.Message.Span);
        }

        return report.ToJsonString();
    }
}
