namespace Osc.Store;

/// <summary>All that decisions depend on, besides the inputs and their times.</summary>
public sealed record CheckerConfiguration(TrackDatabase Track, Profile Profile, CheckerSettings Settings);

/// <param name="Folder">The data folder. With a shared journal it holds this node's snapshots and second copy.</param>
public sealed record StoreOptions(string Folder)
{
    /// <summary>Start a new store. One that exists is refused.</summary>
    public bool Create { get; init; }

    /// <summary>An Npgsql connection string, to keep the journal in PostgreSQL.</summary>
    public string? Journal { get; init; }

    /// <summary>Join a shared journal that has other track data, profile or settings, and record these on taking over.</summary>
    public bool Reconfigure { get; init; }

    /// <summary>Called on any thread, also while the store is being opened.</summary>
    public Action<StoreAlert>? OnAlert { get; init; }

    /// <summary>Called while this node is a standby.</summary>
    public Action<StandbyStatus>? OnStandby { get; init; }

    /// <summary>Records between snapshots: about the most that a restart decides again.</summary>
    public int SnapshotEvery { get; init; } = 25_000;

    public long SegmentBytes { get; init; } = 16 << 20;

    /// <summary>How long an active node may be silent before a standby ousts it. Safety does not depend on it.</summary>
    public TimeSpan TakeoverAfter { get; init; } = TimeSpan.FromSeconds(3);

    public Disk Disk { get; init; } = new();

    /// <summary>Leaves out the connection string, which may hold a password.</summary>
    public override string ToString() => Folder;
}

public enum StandbyState
{
    Following,

    /// <summary>The database is out of reach or unsafe. Following resumes by itself.</summary>
    Unreachable,

    /// <summary>This node disagrees with the journal, and will not take over until it is restarted.</summary>
    Barred,
}

/// <param name="Sequence">The last record that this node has followed.</param>
public sealed record StandbyStatus(StandbyState State, long Sequence, string Detail);

/// <param name="Appended">The last record appended; then the last flushed, in the second copy, and in a snapshot.</param>
/// <param name="Undelivered">How many outputs wait.</param>
/// <param name="Alerts">How many were raised since the store was opened.</param>
public sealed record StoreHealth(long Appended, long Durable, long Copied, long Snapshot, int Undelivered, long Alerts);
