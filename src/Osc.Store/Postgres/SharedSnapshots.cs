namespace Osc.Store;

/// <summary>
/// Puts some of the active node's snapshots in the database: after a change of configuration, since a new node may lack the
/// former secret, and then now and again, so that a new node need not decide years of history.
/// </summary>
internal sealed class SharedSnapshots(PostgresJournal journal, bool isDue, ConfigurationEntry configuration)
{
    private const long Every = 1_000_000;

    private ConfigurationEntry? _sharedUnder = isDue ? null : configuration;
    private long _sharedAt = journal.Head.Sequence;

    public void Offer(Checkpoint checkpoint, ReadOnlySpan<byte> snapshot)
    {
        if (!ReferenceEquals(checkpoint.Configuration, _sharedUnder) || checkpoint.Point.Sequence / Every > _sharedAt / Every)
        {
            journal.SaveSnapshot(checkpoint.Point.Sequence, snapshot.ToArray());
            (_sharedUnder, _sharedAt) = (checkpoint.Configuration, checkpoint.Point.Sequence);
        }
    }
}
