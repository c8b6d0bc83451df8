namespace Osc.Service;

/// <summary>
/// Collects young garbage little and often, between batches. Nearly every message leaves a new record that survives, so a pause
/// grows with the messages since the last one: left to itself, the runtime stops everything for a tenth of a second at a time.
/// </summary>
[Requirement("OSC-102")]
internal sealed class CollectionPacer
{
    private const int EveryInputs = 200;

    private int _inputs;

    /// <summary>Moves what start-up has built out of the young generations, before a message would wait for that.</summary>
    public static void Settle()
    {
        GC.Collect(1);
        GC.Collect(1);
    }

    public void After(int inputs)
    {
        if ((_inputs += inputs) >= EveryInputs)
        {
            _inputs = 0;

            // The runtime may add a full collection in the background, and a blocking call would wait for all of that.
            GC.Collect(1, GCCollectionMode.Forced, blocking: false);
        }
    }
}
