namespace Osc.Service;

/// <summary>A link or a webhook: it is owed messages until it has them.</summary>
internal interface IDestination
{
    /// <summary>Its name in the store.</summary>
    string Channel { get; }

    int Undelivered { get; }

    bool IsFull { get; }

    /// <summary>Never waits.</summary>
    void Enqueue(Outgoing message);
}

/// <summary>The feeds, which are read from a cursor and owe nobody anything.</summary>
internal static class Feeds
{
    public const string Cad = "cad";

    public const string Manager = "manager";

    public const string Maintenance = "maintenance";

    public static ImmutableArray<string> All { get; } = [Cad, Manager, Maintenance];
}

/// <summary>The links and webhooks of one active period.</summary>
internal sealed class Destinations
{
    private readonly Dictionary<string, IDestination> _byChannel;
    private readonly Dictionary<string, Link> _replyLinks;

    public Destinations(ImmutableArray<Link> links, ImmutableArray<Webhook> webhooks)
    {
        (Links, Webhooks) = (links, webhooks);
        _byChannel = links.Concat<IDestination>(webhooks).ToDictionary(destination => destination.Channel);
        _replyLinks = links.ToDictionary(
            link => link.Channel, link => links.Single(other => other.Name == (link.Settings.RepliesOn ?? link.Name)));
        FirstSender = links.First(link => link.Settings.Sends);
        Subscribing = [.. links.Where(link => link.Settings is { Sends: true, Subscribe: true })];
    }

    public ImmutableArray<Link> Links { get; }

    public ImmutableArray<Webhook> Webhooks { get; }

    public IEnumerable<IDestination> All => _byChannel.Values;

    /// <summary>Carries the events that are routed to the BOS.</summary>
    public Link FirstSender { get; }

    public ImmutableArray<Link> Subscribing { get; }

    public IDestination? Find(string channel) => _byChannel.GetValueOrDefault(channel);

    /// <summary>
    /// The link that answers those of an origin. A held message may come from one that has since left the settings.
    /// </summary>
    public Link ReplyLinkOf(string origin) => _replyLinks.GetValueOrDefault(origin, FirstSender);
}
