using System.Net;

namespace Osc.Service;

/// <summary>
/// One period as the active checker: a decision loop, links and webhooks on one open store. A standby has none, so it has
/// nothing that could take an input or send a message.
/// </summary>
[Requirement("DR-41")]
internal sealed class Duty : ILinkOwner, IAsyncDisposable
{
    /// <summary>How long a clean stop waits for the BOS to take what it is owed.</summary>
    private static readonly TimeSpan Farewell = TimeSpan.FromSeconds(1);

    private readonly Surroundings _surroundings;
    private readonly CancellationTokenSource _ending = new();
    private readonly List<LinkListener> _listeners = [];
    private readonly List<Task> _running = [];
    private Task _deciding = Task.CompletedTask;

    public Duty(CheckerStore store, Surroundings surroundings)
    {
        (Store, _surroundings) = (store, surroundings);
        ILogger links = surroundings.Logs.CreateLogger("Osc.Links");
        ILogger events = surroundings.Logs.CreateLogger("Osc.Events");
        Destinations = new Destinations(
            [.. surroundings.Settings.Links.Select(settings => new Link(settings, this, surroundings.Clock, links))],
            [.. surroundings.Settings.Events.Webhooks.Select(settings => new Webhook(settings, Delivered, events))]);
        Loop = new DecisionLoop(store, Destinations, surroundings);
        Ending = _ending.Token;
    }

    public CheckerStore Store { get; }

    public Destinations Destinations { get; }

    public DecisionLoop Loop { get; }

    public CancellationToken Ending { get; }

    /// <summary>Where each server link listens, in the order of the settings.</summary>
    public IEnumerable<IPEndPoint> EndPoints => _listeners.Select(listener => listener.EndPoint);

    /// <exception cref="Files.InputException">A link cannot listen.</exception>
    public void Start(ILogger log)
    {
        IReadOnlyList<PendingOutput> owed = Store.Undelivered();
        foreach (IGrouping<string, PendingOutput> channel in owed.GroupBy(output => output.Channel))
        {
            if (Destinations.Find(channel.Key) is not { } to)
            {
                ServiceLog.NoDestination(log, channel.Count(), channel.Key);
                continue;
            }

            foreach (PendingOutput output in channel)
            {
                to.Enqueue(new Outgoing(output.Body, output.Id));
            }
        }

        ServiceLog.Active(log, Store.Durable, owed.Count);
        _deciding = Loop.Start();
        _running.AddRange(Destinations.Webhooks.Select(webhook => Task.Run(() => webhook.RunAsync(Ending))));
        foreach (Link link in Destinations.Links)
        {
            _running.Add(link.Settings.Role == LinkRole.Client ? new LinkDialer(link).RunAsync(Ending) : Listen(link));
        }
    }

    /// <summary>A BOS that does not take its answers is made to wait before it can earn more.</summary>
    public async ValueTask SubmitAsync(byte[] message, Receipt receipt, CancellationToken closed)
    {
        var submission = new LinkSubmission(new EmpInput(message), receipt.Link.Channel, receipt);
        await Destinations.ReplyLinkOf(submission.Origin).WaitForRoomAsync(closed);
        await Loop.Inbox.AddAsync(submission, closed);
    }

    public Task OpenAsync(Link link, Action<Opening> open, CancellationToken stopping) => Loop.RunErrandAsync(
        () =>
        {
            // After a failure the kernel cannot say what is current. What is owed stays in the store for the next start.
            bool sound = !Loop.IsLatched && Store.Fault is null;
            bool subscribes = sound && Destinations.Subscribing.Contains(link);
            open(new Opening(
                sound ? Store.Undelivered().Select(output => output.Id).ToHashSet() : [],
                subscribes ? _surroundings.BosNotices.Subscriptions(Store.Checker, Loop.Now) : []));
            return true;
        },
        stopping);

    public void Delivered(long id) => Store.MarkDelivered(id);

    /// <summary>Decides what was already taken, and closes. After a failure of the store it closes at once.</summary>
    public async Task EndAsync()
    {
        Loop.Inbox.Close(Loop.HaltedBecause ?? "the checker is stopping");
        if (Store.Fault is null)
        {
            await _deciding;
            using var patience = new CancellationTokenSource(Farewell);
            while (!patience.IsCancellationRequested
                && Destinations.Links.Any(link => link.State is { Peer: not null, Undelivered: > 0 }))
            {
                await Task.Delay(5);
            }
        }

        await _ending.CancelAsync();
        await Task.WhenAll([_deciding, .. _running]);
    }

    public async ValueTask DisposeAsync()
    {
        await EndAsync();
        _listeners.ForEach(listener => listener.Dispose());
        _ending.Dispose();
    }

    private Task Listen(Link link)
    {
        var listener = new LinkListener(link);
        _listeners.Add(listener);
        return listener.RunAsync(Ending);
    }
}
