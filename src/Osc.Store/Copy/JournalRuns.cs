namespace Osc.Store;

internal static class JournalRuns
{
    /// <summary>
    /// The next run of records for the second copy, and the point that it follows. Old history that is archived or damaged
    /// is passed over, or else nothing later would ever have a second copy.
    /// </summary>
    public static (ChainPoint From, List<JournalRecord> Run) After(
        IJournalReader journal, ChainPoint point, int bytes, Alerts alerts)
    {
        ChainPoint start = journal.Start;
        point = point.Sequence < start.Sequence ? start : point;
        var run = new List<JournalRecord>();
        try
        {
            foreach (JournalRecord record in journal.ReadAfter(point))
            {
                run.Add(record);
                if ((bytes -= RecentRecords.SizeOf(record)) <= 0)
                {
                    break;
                }
            }
        }
        catch (JournalDamagedException e)
            when (run.Count == 0 && (journal as FileJournalReader)?.NextSegmentAfter(e.Sequence) is { } next)
        {
            alerts.Raise(StoreAlert.JournalDamaged, $"{e.Message} The second copy goes on from record {next.Sequence + 1}.");
            return After(journal, next, bytes, alerts);
        }
        catch (JournalDamagedException) when (run.Count > 0)
        {
            // The next run meets it again.
        }

        return (point, run);
    }
}
