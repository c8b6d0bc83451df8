using System.Diagnostics;
using System.Text;
using System.Text.Json;
using Microsoft.AspNetCore.Http;
using Osc.Reports;
using Osc.Track;

namespace Osc.Service;

/// <summary>
/// The maintenance page. It changes nothing, and however many watch it, it asks the kernel once a second at most.
/// </summary>
internal sealed class ConsoleRoute(Node node, ServicePlan plan)
{
    private const int EventsSearched = 2000;
    private const int MaxSearchLength = 200;

    private static readonly TimeSpan Freshness = TimeSpan.FromSeconds(1);

    private readonly Lock _gate = new();
    private (Duty Duty, long At, Task<(TrackDatabase, CheckerState)> Picture)? _latest;

    public async Task GetAsync(HttpContext context)
    {
        string search = context.Request.Query["q"].ToString();
        if (search.Length > MaxSearchLength)
        {
            throw new RefusedRequest(
                StatusCodes.Status400BadRequest, $"q: a search may have {MaxSearchLength} characters at most");
        }

        Duty? duty = node.Duty;
        (TrackDatabase track, CheckerState state) = duty is null
            ? (plan.Configuration.Track, CheckerState.Empty)
            : await PictureOf(duty);
        var view = new ConsoleView(track, state, plan.Clock.GetUtcNow())
        {
            CannotSignBecause = node.CannotSignBecause,
            Search = search,
            Facts = [new("Role", duty is null ? "not active: the active node has the trains" : "active"),
                new("Journal record", $"{node.Sequence}")],
            Links = [.. (duty?.Destinations.Links ?? []).Select(link => Describe(link.State))],
            Events = (duty?.Store.Events(new EventQuery { NewestFirst = true, Limit = EventsSearched }) ?? []).Select(Describe),
        };
        context.Response.Headers.ContentSecurityPolicy = ConsolePage.ContentSecurityPolicy;
        await context.AnswerAsync(Encoding.UTF8.GetBytes(ConsolePage.Render(view)), "text/html; charset=utf-8");
    }

    private static LinkStatus Describe(LinkState link) => new(
        link.Name,
        link.Peer is not null,
        $"{link.Role.Name()}, {link.Peer ?? "no connection"} since {link.Since.UtcDateTime:u}, {link.Undelivered} undelivered");

    private ConsoleEvent Describe(StoredEvent stored)
    {
        using JsonDocument report = JsonDocument.Parse(stored.Report);
        string[] reasons = [.. report.RootElement.GetProperty("reasons").EnumerateArray()
            .Select(r => $"{r.GetProperty("code")}: {r.GetProperty("detail")}")];
        string type = report.RootElement.GetProperty("messageType").ToString();
        return new ConsoleEvent(stored.Number, stored.At, stored.Code, type, stored.Train, reasons, MessageOf(stored));
    }

    private string? MessageOf(StoredEvent stored)
    {
        bool kept = !stored.Message.IsEmpty
            && plan.Settings.Events.RouteOf(Enum.GetValues<EventId>().First(id => id.Code() == stored.Code)).KeepMessage;
        return !kept ? null
            : !stored.MessageIsEmp ? Encoding.UTF8.GetString(stored.Message.Span)
            : plan.Configuration.Profile.Decode(stored.Message) is { IsValid: true } decoded
                ? Encoding.UTF8.GetString(Documents.Value(json => BosJson.Write(json, decoded)))
                : $"\"{Convert.ToHexString(stored.Message.Span)}\"";
    }

    private Task<(TrackDatabase, CheckerState)> PictureOf(Duty duty)
    {
        lock (_gate)
        {
            if (_latest is not { } latest || latest.Duty != duty || Stopwatch.GetElapsedTime(latest.At) > Freshness)
            {
                Task<(TrackDatabase, CheckerState)> picture =
                    duty.Loop.RunErrandAsync(() => (duty.Store.Checker.Track, duty.Store.Checker.Capture()), duty.Ending);
                _latest = (duty, Stopwatch.GetTimestamp(), picture);
            }

            return _latest.Value.Picture;
        }
    }
}
