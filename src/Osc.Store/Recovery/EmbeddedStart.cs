namespace Osc.Store;

/// <summary>Creates or recovers a store that has its own journal.</summary>
[Requirement("DR-42")]
internal static class EmbeddedStart
{
    public static CheckerStore Open(StoreOptions options, CheckerConfiguration configuration)
    {
        var node = new Node(options, JournalForm.Files);
        FileJournal? journal = null;
        try
        {
            var follower = new Follower(configuration.Settings.Ric.Secret, configuration.Track);
            ChainPoint[] witnesses = node.Witnesses();
            Snapshot? snapshot = node.LoadSnapshot(out long newestSnapshot);
            journal = node.IsNew
                ? Create(node, configuration)
                : Repair(node, snapshot, witnesses.Select(point => point.Sequence).Append(newestSnapshot).Max());
            Array.ForEach(witnesses, ((IJournalReader)journal).Confirm);
            follower.CatchUp(journal, snapshot);
            ConfigurationEntry? change = follower.Adopt(configuration);
            return new CheckerStore(node, journal, follower, configuration, change);
        }
        catch
        {
            journal?.Dispose();
            node.Dispose();
            throw;
        }
    }

    private static FileJournal Create(Node node, CheckerConfiguration configuration)
    {
        var journal = FileJournal.Create(node.Folder, default, node.Options.SegmentBytes);
        try
        {
            journal.Commit(CreatedEntry.FirstRecords(configuration));
            PointFile.Replace(node.Folder.Disk, node.Folder.Head, journal.Head);

            // Last, so that a store whose creation was cut short is never taken for an empty one.
            node.Folder.WriteForm(JournalForm.Files);
            return journal;
        }
        catch
        {
            journal.Dispose();
            throw;
        }
    }

    private static FileJournal Repair(Node node, Snapshot? snapshot, long seen)
    {
        var repair = new JournalRepair(node.Folder, node.Copy.Find, node.Alerts.Raise);

        // The first two records are never torn: the label is written after them.
        return new FileJournal(
            node.Folder, repair.FromRecord(snapshot?.Point.Sequence ?? 0, Math.Max(seen, 2)), node.Options.SegmentBytes);
    }
}
