using System.Collections.Concurrent;

namespace Osc.Service;

/// <summary>What lasts for the life of the process, through any number of periods as the active checker.</summary>
internal sealed record Surroundings(ServiceSettings Settings, TimeProvider Clock, ILoggerFactory Logs, Telemetry Telemetry)
{
    /// <summary>The store's alerts, until the decision thread publishes them.</summary>
    public ConcurrentQueue<StoreAlert> Alerts { get; } = new();

    /// <summary>Only a service that has its process to itself has one.</summary>
    public CollectionPacer? Pacer { get; set; }

    public ClockGuard ClockGuard { get; } = new(Clock, Settings.ClockLeap);

    public BosNotices BosNotices { get; } = new(Settings.OwnAddress, Settings.BosAddress);
}
