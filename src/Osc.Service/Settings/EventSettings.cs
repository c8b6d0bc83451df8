using Osc.Files;
using Osc.Settings;

namespace Osc.Service;

/// <summary>Where events of one type go.</summary>
/// <param name="To">Feeds by name, <c>log</c>, <c>bos</c>, and <c>webhook:</c> with a name.</param>
/// <param name="KeepMessage">Whether the message goes with the event.</param>
internal sealed record EventRoute(ImmutableArray<string> To, bool KeepMessage)
{
    public const string Log = "log";

    public const string Bos = "bos";
}

/// <param name="Url">It may hold a secret, so it is never logged.</param>
internal sealed record WebhookSettings(string Name, Uri Url)
{
    public string Channel => $"webhook:{Name}";

    public string? Token { get; init; }

    public TimeSpan Timeout { get; init; } = TimeSpan.FromSeconds(10);

    public int MaxUndelivered { get; init; } = 10_000;
}

[Requirement("OSC-19")]
internal sealed record EventSettings
{
    public EventRoute Default { get; init; } = new([EventRoute.Log, .. Feeds.All], KeepMessage: true);

    public ImmutableDictionary<EventId, EventRoute> Routes { get; init; } = ImmutableDictionary<EventId, EventRoute>.Empty;

    public ImmutableArray<WebhookSettings> Webhooks { get; init; } = [];

    public EventRoute RouteOf(EventId id) => Routes.GetValueOrDefault(id, Default);

    public static EventSettings Read(SettingsSection events)
    {
        var names = new HashSet<string>();
        ImmutableArray<WebhookSettings> webhooks = [.. events.Sections("webhooks")
            .Select(section => ReadWebhook(section, names))];
        string[] known = [EventRoute.Log, EventRoute.Bos, .. Feeds.All, .. webhooks.Select(webhook => webhook.Channel)];
        EventRoute usual = ReadRoute(events.Section("default"), new EventSettings().Default, known);
        var routes = new Dictionary<EventId, EventRoute>();
        foreach (SettingsSection section in events.Sections("routes"))
        {
            EventRoute route = ReadRoute(section, usual, known);
            IReadOnlyList<EventId>? ids = section.List("events", ReadId);
            if (ids is null)
            {
                section.Refuse("events", "it is missing: a route names the events that it is for");
            }

            foreach (EventId id in (ids ?? []).Where(id => !routes.TryAdd(id, route)))
            {
                section.Refuse("events", $"{id.Code()} already has a route");
            }
        }

        return new EventSettings { Default = usual, Routes = routes.ToImmutableDictionary(), Webhooks = webhooks };
    }

    private static EventRoute ReadRoute(SettingsSection section, EventRoute usual, string[] known) => new(
        section.List("to", item => Choose(item, known)) is { } to ? [.. to.Distinct()] : usual.To,
        section.Flag("keepMessage", usual.KeepMessage));

    private static EventId ReadId(JsonItem item)
    {
        Dictionary<string, EventId> ids = Enum.GetValues<EventId>().ToDictionary(id => id.Code());
        return ids[Choose(item, [.. ids.Keys])];
    }

    private static string Choose(JsonItem item, string[] known) =>
        Array.Find(known, name => name.Equals(item.Text(), StringComparison.OrdinalIgnoreCase))
        ?? throw item.Error($"unknown value \"{Spelling.Shorten(item.Text())}\"; {Spelling.Suggest(item.Text(), known)}");

    private static WebhookSettings ReadWebhook(SettingsSection section, ISet<string> names)
    {
        if (!Uri.TryCreate(section.Secret("url"), UriKind.Absolute, out Uri? url)
            || url.UserInfo.Length > 0
            || !(url.Scheme == Uri.UriSchemeHttps || (url.Scheme == Uri.UriSchemeHttp && Keys.IsLoopback(url.IdnHost))))
        {
            section.Refuse("url", "expected an https URL, or an http one on loopback, with no user name in it");
        }

        var usual = new WebhookSettings(section.UniqueName(names), url!);
        return usual with
        {
            Token = section.Token(),
            Timeout = section.Milliseconds("timeoutMs", usual.Timeout, 100, 60_000),
            MaxUndelivered = section.Whole("maxUndelivered", usual.MaxUndelivered, 1, 100_000),
        };
    }
}
