namespace Osc.Service;

/// <summary>
/// Collects young garbage little and often, between batches. Nearly every message leaves a new record that survives, so a pause
/// grows with the messages since the last one: left to itself, the runtime stops everything for a tenth of a second at a time.
/// </summary>
[Requirement("OSC-102")]
internal sealed class CollectionPacer(long everyBytes)
{
    private long _dueAt;

    public void Step()
    {
        long allocated = GC.GetTotalAllocatedBytes();
        if (allocated >= _dueAt)
        {
            GC.Collect(1);
            _dueAt = allocated + everyBytes;
        }
    }
}
