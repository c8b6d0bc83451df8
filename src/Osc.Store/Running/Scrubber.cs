namespace Osc.Store;

/// <summary>
/// A start reads only the segments since the last snapshot. This checks the older ones, one at a time, after each start and
/// then daily, so that damage is mended while the second copy still has the records.
/// </summary>
[Requirement("OSC-82")]
internal sealed class Scrubber(StoreFolder folder, SecondCopy copy, Alerts alerts)
{
    private const long Day = 24 * 60 * 60 * 1000;

    private readonly JournalRepair _repair = new(folder, copy.Find, alerts.Raise);
    private readonly Pace _pace = new(restFactor: 20);
    private long _checkedThrough;
    private long _nextPassAt;

    public void Step()
    {
        if (Environment.TickCount64 < _nextPassAt || !_pace.IsDue)
        {
            return;
        }

        using IDisposable? held = StoreFolder.TryLock(folder.ArchiveLock, exclusive: true);
        if (held is null)
        {
            return;
        }

        List<SegmentFile> segments = _repair.Segments();
        int next = segments.FindIndex(segment => segment.First > _checkedThrough);
        if (next < 0 || next == segments.Count - 1)
        {
            (_checkedThrough, _nextPassAt) = (0, Environment.TickCount64 + Day);
            return;
        }

        _checkedThrough = segments[next + 1].First - 1;
        try
        {
            _pace.Run(() => _repair.Closed(segments[next], null, _checkedThrough));
        }
        catch (JournalDamagedException e)
        {
            alerts.Raise(StoreAlert.JournalDamaged,
                $"{e.Message} The present state does not depend on it. Restore the file from a back-up.");
        }
    }
}
