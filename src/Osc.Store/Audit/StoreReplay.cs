namespace Osc.Store;

/// <param name="Sequence">The last record that it takes in.</param>
/// <param name="Differences">Entries on the way that did not come out as recorded.</param>
public sealed record PastState(long Sequence, CheckerState State, TrackDatabase Track, IReadOnlyList<string> Differences);

/// <summary>Decides a store again, under the track data, profile and settings that it records.</summary>
public static class StoreReplay
{
    /// <param name="secret">The site secret, where the store was signed with one.</param>
    /// <param name="track">Where given, it takes the place of the track data last recorded.</param>
    /// <exception cref="InputException">The store is missing, or needs another secret.</exception>
    /// <exception cref="IOException">A record is damaged.</exception>
    public static IEnumerable<ReplayedEntry> Run(StoreSource source, ValueList<byte> secret, TrackDatabase? track = null)
    {
        using var store = OpenedStore.Open(source);
        ConfigurationEntry[] recorded = track is null && secret.IsEmpty ? [] : [.. store.Configurations()];
        var follower = new Follower(secret, track)
        {
            ReplacedTrack = track is null ? null : TrackToReplace(source, recorded, track),

            // A store whose secret has been changed needs one run with each.
            OnOtherSecret = !secret.IsEmpty && recorded.Any(entry => entry.IsMadeWith(secret)) ? source.OnNote : null,
        };
        follower.Restore(store.Journal, store.FirstSnapshot());
        store.NoteStart(follower.Point.Sequence);
        foreach (JournalRecord record in store.Journal.ReadAfter(follower.Point))
        {
            if (follower.Apply(record.Point, Entry.Read(record)) is { } replayed)
            {
                yield return replayed;
            }
        }
    }

    /// <summary>The state after the last input at or before a time, or after the last of all. It needs no secret.</summary>
    public static PastState StateAt(StoreSource source, DateTimeOffset? time)
    {
        using var store = OpenedStore.Open(source);
        var follower = new Follower(null, null);
        Snapshot? snapshot =
            store.Usable().Select(store.Read).FirstOrDefault(snapshot => snapshot is not null && !(snapshot.At > time));
        if (snapshot is null && store.Journal.Start != default)
        {
            throw new InputException("The records of that time have been archived. Add --archive DIR to read them.");
        }

        follower.Restore(store.Journal, snapshot);
        var differences = new List<string>();
        foreach (JournalRecord record in store.Journal.ReadAfter(follower.Point))
        {
            var entry = Entry.Read(record);
            if (entry is DecidedEntry && entry.At > time)
            {
                break;
            }

            if (follower.Apply(record.Point, entry)?.Difference is { } difference && differences.Count < 100)
            {
                differences.Add($"Record {record.Sequence}: {difference}.");
            }
        }

        return new PastState(follower.Point.Sequence, follower.State, follower.Track, differences);
    }

    /// <summary>Null where the store has itself been on this track data.</summary>
    private static Digest? TrackToReplace(StoreSource source, ConfigurationEntry[] recorded, TrackDatabase track)
    {
        if (recorded.Length == 0 || recorded.Any(entry => entry.ReadTrack(track) == track))
        {
            return null;
        }

        source.OnNote?.Invoke(
            "The track data given is not what the store records. It is used in place of the last that is recorded.");
        return recorded[^1].TrackHash;
    }
}
