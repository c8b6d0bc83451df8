using System.Globalization;
using System.Text.Json;
using Microsoft.AspNetCore.Http;
using Osc.Files;

namespace Osc.Service;

/// <summary>Gives the items of a feed after a cursor, and can wait for the next.</summary>
[Requirement("OSC-1")]
internal static class FeedRoute
{
    private static readonly string[] Parameters = ["after", "limit", "waitSeconds"];

    public static async Task GetAsync(HttpContext context, Node node, string feed)
    {
        IQueryCollection query = context.Request.Query;
        if (query.Keys.Except(Parameters, StringComparer.OrdinalIgnoreCase).FirstOrDefault() is { } unknown)
        {
            // A misspelt cursor would otherwise give every authority again from the start.
            throw new RefusedRequest(
                StatusCodes.Status400BadRequest, $"unknown parameter; {Spelling.Suggest(unknown, Parameters)}");
        }

        long after = Number(query, "after", 0, 0, long.MaxValue - 1);
        int limit = (int)Number(query, "limit", 100, 1, 1000);
        long seconds = Number(query, "waitSeconds", 0, 0, 60);
        Duty duty = node.AnyDuty();
        FeedPage page = duty.Store.ReadFeed(feed, after, limit);
        if (page is { Items.Count: 0, Missed: false } && seconds > 0)
        {
            using var wait = CancellationTokenSource.CreateLinkedTokenSource(context.RequestAborted, duty.Ending);
            wait.CancelAfter(TimeSpan.FromSeconds(seconds));
            await duty.Store.WaitForFeedAsync(feed, page.Next, wait.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            duty.Ending.ThrowIfCancellationRequested();
            page = duty.Store.ReadFeed(feed, page.Next, limit);
        }

        await context.AnswerAsync(Documents.Object(json => Write(json, page)));
    }

    private static void Write(Utf8JsonWriter json, FeedPage page)
    {
        json.WriteStartArray("items");
        foreach (FeedItem item in page.Items)
        {
            json.WriteStartObject();
            json.WriteNumber("cursor", item.Cursor);
            json.WriteString("at", item.At.UtcDateTime);
            json.WritePropertyName("message");
            json.WriteRawValue(item.Body.Span);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteNumber("next", page.Next);
        json.WriteBoolean("missed", page.Missed);
    }

    private static long Number(IQueryCollection query, string name, long usual, long min, long max) =>
        !query.ContainsKey(name) ? usual
        : long.TryParse(query[name], NumberStyles.None, CultureInfo.InvariantCulture, out long n) && n >= min && n <= max ? n
        : throw new RefusedRequest(StatusCodes.Status400BadRequest, $"{name}: expected one whole number from {min} to {max}");
}
