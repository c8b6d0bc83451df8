using System.Diagnostics.Metrics;

namespace Osc.Service;

/// <summary>The service's metrics, which OpenTelemetry collects by the meter's name.</summary>
internal sealed class Telemetry : IDisposable
{
    public const string MeterName = "Osc.Service";

    private static readonly InstrumentAdvice<double> Seconds = new()
    {
        HistogramBucketBoundaries = [0.0001, 0.00025, 0.0005, 0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 1],
    };

    private readonly Meter _meter;
    private readonly Counter<long> _decisions;
    private readonly Counter<long> _events;
    private readonly Counter<long> _held;
    private readonly Counter<long> _notForwarded;
    private readonly Histogram<double> _decisionTime;
    private readonly Histogram<double> _flushTime;

    public Telemetry(string meterName = MeterName)
    {
        _meter = new Meter(meterName);
        _decisions = _meter.CreateCounter<long>("osc.decisions", description: "Messages decided, by verdict.");
        _events = _meter.CreateCounter<long>("osc.events", description: "Events raised, by code.");
        _held = _meter.CreateCounter<long>("osc.held", description: "Messages that waited in the race hold.");
        _notForwarded =
            _meter.CreateCounter<long>("osc.not_forwarded", description: "Events that a full subscriber did not get.");
        _decisionTime =
            _meter.CreateHistogram("osc.decision.duration", "s", "From arrival to release, with any hold.", null, Seconds);
        _flushTime = _meter.CreateHistogram("osc.flush.duration", "s", "One flush of the journal.", null, Seconds);
    }

    public void Decided(Verdict verdict, TimeSpan took)
    {
        _decisions.Add(1, Tag("verdict", verdict.Name()));
        _decisionTime.Record(took.TotalSeconds);
    }

    public void Raised(EventId id) => _events.Add(1, Tag("event", id.Code()));

    public void Held() => _held.Add(1);

    public void NotForwarded(string channel) => _notForwarded.Add(1, Tag("to", channel));

    public void Flushed(TimeSpan took) => _flushTime.Record(took.TotalSeconds);

    /// <summary>Adds the gauges, which are read only when the metrics are.</summary>
    public void Watch(Node node)
    {
        Gauge("osc.can_sign", "1 while the checker can sign.", () => node.CannotSignBecause is null ? 1 : 0);
        Gauge("osc.queue.length", "Inputs that wait for the decision thread.", () => node.Duty?.Loop.Inbox.Count ?? 0);
        Gauge("osc.hold.length", "Messages in the race hold.", () => node.Duty?.Loop.HeldCount ?? 0);
        Gauge("osc.journal.sequence", "The last record that is on disk, or that a standby has followed.", () => node.Sequence);
        Gauge("osc.store.alerts", "Alerts of the store since the start.", () => node.AlertCount);
        _meter.CreateObservableGauge(
            "osc.link.connected",
            () => (node.Duty?.Destinations.Links ?? [])
                .Select(link => new Measurement<int>(link.State.Peer is null ? 0 : 1, Tag("link", link.Name))),
            description: "1 while the link has a connection.");
        _meter.CreateObservableGauge(
            "osc.undelivered",
            () => (node.Duty?.Destinations.All ?? []).Select(to => new Measurement<int>(to.Undelivered, Tag("to", to.Channel))),
            description: "Messages that a link or webhook is owed.");
    }

    public void Dispose() => _meter.Dispose();

    private static KeyValuePair<string, object?> Tag(string name, string value) => new(name, value);

    private void Gauge(string name, string description, Func<long> read) =>
        _meter.CreateObservableGauge(name, read, description: description);
}
