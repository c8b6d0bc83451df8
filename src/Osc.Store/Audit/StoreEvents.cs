namespace Osc.Store;

/// <summary>Reads events from the journal itself, so that it works while the service has LiteDB open.</summary>
[Requirement("OSC-14")]
public static class StoreEvents
{
    public static IEnumerable<StoredEvent> Read(StoreSource source, EventQuery query)
    {
        using var store = OpenedStore.Open(source);
        IEnumerable<StoredEvent> events = store.Entries().SelectMany(item => item.Entry.Events).Where(query.Matches);
        foreach (StoredEvent item in query.NewestFirst ? events.TakeLast(query.Limit).Reverse() : events.Take(query.Limit))
        {
            yield return item;
        }
    }
}
