using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using Osc.Files;

namespace Osc.Messages;

/// <summary>What a line of a log expects of its verdict, spelt as verdicts are. A part that is null expects nothing.</summary>
/// <param name="Verdict"><c>approved</c>, <c>accepted</c> or <c>rejected</c>.</param>
/// <param name="SentTo"><c>bos</c> or <c>cad</c>.</param>
/// <param name="Event">As in <c>OSC-EVNT-05</c>.</param>
/// <param name="Reason">A reason code, as in <c>overlap</c>.</param>
public sealed partial record Expectation(
    string? Verdict = null, string? SentTo = null, string? Event = null, string? Reason = null, bool NoEvent = false)
{
    private static readonly string[] Keys = ["verdict", "sentTo", "event", "reason", "noEvent"];
    private static readonly string[] Verdicts = ["approved", "accepted", "rejected"];
    private static readonly string[] Receivers = ["bos", "cad"];

    internal static Expectation Read(JsonItem item)
    {
        JsonFields expect = item.Fields(Keys);
        return new(
            expect.Optional("verdict")?.OneOf(Verdicts),
            expect.Optional("sentTo")?.OneOf(Receivers),
            expect.Optional("event") is { } id ? EventId(id) : null,
            expect.Optional("reason")?.Text().ToLowerInvariant(),
            expect.IsSet("noEvent"));
    }

    internal void Write(Utf8JsonWriter json)
    {
        json.WriteStartObject();
        foreach ((string key, string? value) in Keys.Zip([Verdict, SentTo, Event, Reason]).Where(part => part.Second is not null))
        {
            json.WriteString(key, value);
        }

        if (NoEvent)
        {
            json.WriteBoolean("noEvent", true);
        }

        json.WriteEndObject();
    }

    private static string EventId(JsonItem item) => EventPattern().Match(item.Text()) is { Success: true } match
        ? $"OSC-EVNT-{int.Parse(match.Groups[1].ValueSpan, CultureInfo.InvariantCulture):D2}"
        : throw item.Error($"{PrintableText.Quote(item.Text())} is no event such as OSC-EVNT-05");

    [GeneratedRegex(@"\A(?:OSC-EVNT-)?([0-9]{1,3})\z", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex EventPattern();
}
