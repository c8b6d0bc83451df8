using System.Runtime.InteropServices;

namespace Osc.Service;

/// <summary>
/// Works out what goes where because of a decision. <c>Route</c> gives the outputs to store, and <see cref="Queue"/> then
/// puts them in the batch under the numbers that the store gave them.
/// </summary>
internal sealed class Router(CheckerStore store, Destinations destinations, Batch batch, Surroundings surroundings)
{
    private readonly List<Output> _outputs = [];
    private readonly List<(int Index, IDestination To, ReadOnlyMemory<byte> Bytes)> _deliveries = [];
    private readonly BosNotices _notices = surroundings.BosNotices;
    private readonly ILogger _log = surroundings.Logs.CreateLogger("Osc.Events");

    /// <param name="repliesTo">The origin of an EMP message whose sender is to be answered.</param>
    public ReadOnlySpan<Output> Route(Input input, Decision decision, string? repliesTo, DateTimeOffset now)
    {
        _outputs.Clear();
        if (decision.Release is { To: Recipient.Cad })
        {
            _outputs.Add(Output.Feed(Feeds.Cad, Documents.ForCad(decision, store.Checker.Profile)));
        }
        else if (decision.Release is { } release)
        {
            Link link = destinations.ReplyLinkOf(repliesTo!);
            Deliver(link, release.Message, Output.Signed(link.Channel, decision));
        }
        else if (decision.Verdict == Verdict.Rejected && repliesTo is not null)
        {
            Link link = destinations.ReplyLinkOf(repliesTo);
            Deliver(link, _notices.Refusal((EmpInput)input, decision, link.Settings.MaxMessageBytes, now));
        }

        foreach (Notice notice in decision.Notices)
        {
            Route(notice, now);
        }

        foreach (EventReport report in decision.Events)
        {
            // An event of a timer is not about the input that it happened to come with.
            Route(report, report.Subject == decision.Subject ? input : null, now);
        }

        return CollectionsMarshal.AsSpan(_outputs);
    }

    public ReadOnlySpan<Output> Route(EventReport report, DateTimeOffset now)
    {
        _outputs.Clear();
        Route(report, null, now);
        return CollectionsMarshal.AsSpan(_outputs);
    }

    public void Queue(Appended appended)
    {
        foreach ((int index, IDestination to, ReadOnlyMemory<byte> bytes) in _deliveries)
        {
            batch.Send(to, new Outgoing(bytes, appended.FirstOutput + index));
        }

        _deliveries.Clear();
    }

    /// <summary>A change of subscription is not stored: each new connection is told the whole of it.</summary>
    [Requirement("OSC-21")]
    [Requirement("OSC-65")]
    [Requirement("OSC-66")]
    private void Route(Notice notice, DateTimeOffset now)
    {
        if (notice is not SubscriptionChange change)
        {
            _outputs.Add(Output.Feed(Feeds.Cad, Documents.Notice(notice)));
            return;
        }

        foreach (Link link in destinations.Subscribing)
        {
            batch.Send(link, new Outgoing(_notices.Subscription(change, now)));
        }
    }

    [Requirement("OSC-19")]
    private void Route(EventReport report, Input? message, DateTimeOffset now)
    {
        EventRoute route = surroundings.Settings.Events.RouteOf(report.Id);
        byte[] document = Documents.Event(report, route.KeepMessage ? message : null);
        batch.Report(report, logged: route.To.Contains(EventRoute.Log));
        foreach (string name in route.To)
        {
            IDestination? to = name == EventRoute.Bos ? destinations.FirstSender : destinations.Find(name);
            if (to is { IsFull: true })
            {
                // To wait for a subscriber would stop the trains. The event is still in the store.
                ServiceLog.SubscriberFull(_log, report.Number, to.Channel);
                surroundings.Telemetry.NotForwarded(to.Channel);
            }
            else if (to is not null)
            {
                Deliver(to, to is Link link ? _notices.Event(report, document, link.Settings.MaxMessageBytes, now) : document);
            }
            else if (name != EventRoute.Log)
            {
                _outputs.Add(Output.Feed(name, document));
            }
        }
    }

    private void Deliver(IDestination to, byte[] bytes) => Deliver(to, bytes, Output.Delivery(to.Channel, bytes));

    private void Deliver(IDestination to, ReadOnlyMemory<byte> bytes, Output output)
    {
        _deliveries.Add((_outputs.Count, to, bytes));
        _outputs.Add(output);
    }
}
