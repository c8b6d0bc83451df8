namespace Osc.Store;

/// <summary>Durable records on their way to the second copy. It is bounded: what does not fit is read from the journal.</summary>
internal sealed class RecentRecords
{
    private const int MostBytes = 16 << 20;

    private readonly Queue<JournalRecord> _records = new();
    private long _bytes;

    public static int SizeOf(JournalRecord record) => Frame.HeaderSize + record.Payload.Length + Frame.TrailerSize;

    public void Add(IReadOnlyList<JournalRecord> records)
    {
        lock (_records)
        {
            for (int i = 0; i < records.Count && _bytes < MostBytes; i++)
            {
                _records.Enqueue(records[i]);
                _bytes += SizeOf(records[i]);
            }
        }
    }

    /// <summary>The unbroken run straight after a record, of about so many bytes at most.</summary>
    public List<JournalRecord> TakeAfter(long sequence, int bytes)
    {
        var run = new List<JournalRecord>();
        lock (_records)
        {
            while (bytes > 0 && _records.TryPeek(out JournalRecord? next) && next.Sequence <= sequence + 1)
            {
                _bytes -= SizeOf(_records.Dequeue());
                if (next.Sequence > sequence)
                {
                    run.Add(next);
                    (sequence, bytes) = (next.Sequence, bytes - SizeOf(next));
                }
            }
        }

        return run;
    }
}
