namespace Osc.Store.Tests;

/// <summary>What every form of the journal must do.</summary>
public abstract class JournalContract
{
    [SkippableFact]
    [Requirement("OSC-85")]
    public void Committed_groups_are_read_back_in_order_after_reopening()
    {
        JournalRecord[] records = Chain.After(default, 2500);
        using (IJournal journal = Open())
        {
            Assert.Equal(default, journal.Head);
            Array.ForEach(records.Chunk(97).ToArray(), journal.Commit);
            Assert.Equal(records[^1].Point, journal.Head);
        }

        using IJournal reopened = Open();
        Assert.Equal(records[^1].Point, reopened.Head);
        Chain.AssertSame(records, reopened.ReadAfter(default));
    }

    [SkippableFact]
    public void Reading_starts_after_any_point_and_sees_later_commits()
    {
        JournalRecord[] records = Chain.After(default, 40);
        using IJournal journal = Open();
        for (int i = 0; i < records.Length; i++)
        {
            journal.Commit([records[i]]);
            Chain.AssertSame([records[i]], journal.ReadAfter(i == 0 ? default : records[i - 1].Point));
        }

        for (int i = 0; i < records.Length; i++)
        {
            Chain.AssertSame(records[(i + 1)..], journal.ReadAfter(records[i].Point));
        }
    }

    [SkippableTheory]
    [InlineData(5)]
    [InlineData(10)]
    [InlineData(11)]
    [Requirement("OSC-82")]
    public void A_point_of_another_chain_or_beyond_the_end_is_refused(int sequence)
    {
        using IJournal journal = Open();
        journal.Commit(Chain.After(default, 10));

        Assert.Throws<JournalDamagedException>(() => journal.Confirm(Chain.After(default, sequence, seed: 2)[^1].Point));
    }

    [SkippableFact]
    public void A_group_that_leaves_a_gap_is_refused()
    {
        JournalRecord[] records = Chain.After(default, 3);
        using IJournal journal = Open();
        journal.Commit(records[..1]);

        Assert.Throws<ArgumentOutOfRangeException>(() => journal.Commit(records[2..]));
        Assert.Equal(records[0].Point, journal.Head);
    }

    [SkippableFact]
    public void Empty_and_large_payloads_are_kept()
    {
        var empty = JournalRecord.After(default, RecordKind.Started, default);
        JournalRecord[] records = [empty, .. Chain.After(empty.Point, 2, longest: 5 << 20)];
        using IJournal journal = Open();
        journal.Commit(records);

        Chain.AssertSame(records, journal.ReadAfter(default));
    }

    [SkippableFact]
    [Requirement("DR-40")]
    public void After_a_failed_commit_nothing_more_is_committed()
    {
        JournalRecord[] records = Chain.After(default, 2);
        using (IJournal journal = Open())
        {
            journal.Commit(records[..1]);
            SetBroken(true);
            Assert.Throws<StoreFailedException>(() => journal.Commit(records[1..]));
            SetBroken(false);
            Assert.Throws<StoreFailedException>(() => journal.Commit(records[1..]));
        }

        using IJournal reopened = Open();
        Chain.AssertSame(records[..1], reopened.ReadAfter(default));
    }

    /// <summary>Creates the journal the first time.</summary>
    private protected abstract IJournal Open();

    private protected abstract void SetBroken(bool broken);
}

public sealed class FileJournalTests : JournalContract, IDisposable
{
    private readonly TempFolder _temp = new();
    private readonly FailingDisk _disk = new();

    public void Dispose() => _temp.Dispose();

    private protected override IJournal Open()
    {
        var folder = new StoreFolder(_temp.Path, _disk);
        return Directory.Exists(folder.Journal)
            ? new FileJournal(folder, new JournalRepair(folder, _ => null, (code, _) => Assert.Fail(code)).FromRecord(0, 0), 1000)
            : FileJournal.Create(folder, default, 1000);
    }

    private protected override void SetBroken(bool broken) => _disk.FlushFails = broken;
}

[Collection(nameof(Databases))]
public sealed class PostgresJournalTests(Databases databases) : JournalContract
{
    private Database? _database;

    [SkippableFact]
    [Requirement("DR-41")]
    public void The_epoch_alone_keeps_a_former_writer_from_committing()
    {
        JournalRecord[] records = Chain.After(default, 2);
        using IJournal former = Open();
        former.Commit(records[..1]);

        // No lock is taken and no session is ended: the former writer's connection is as good as ever.
        using var next = new PostgresJournal(_database!.Connection);
        Assert.False(next.TryTakeOver(default));
        Assert.True(next.TryTakeOver(next.Refresh().Last));

        Assert.Throws<StoreFailedException>(() => former.Commit(records[1..]));
        Assert.Equal(1L, _database.Execute("select count(*) from osc_journal"));
        next.Commit(records[1..]);
        Chain.AssertSame(records, next.ReadAfter(default));
    }

    [SkippableTheory]
    [InlineData("update osc_journal set payload = payload || '\\x00' where sequence = 4")]
    [InlineData("update osc_journal set kind = 2 where sequence = 4")]
    [InlineData("update osc_journal set hash = '' where sequence = 4")]
    [InlineData("delete from osc_journal where sequence = 4")]
    [InlineData("delete from osc_journal where sequence >= 4")]
    [Requirement("OSC-82")]
    public void A_changed_or_deleted_row_is_named(string damage)
    {
        using IJournal journal = Open();
        journal.Commit(Chain.After(default, 8));
        _database!.Execute(damage);

        Assert.Equal(4, Assert.Throws<JournalDamagedException>(() => journal.ReadAfter(default).Count()).Sequence);
    }

    private protected override IJournal Open()
    {
        if (_database is null)
        {
            _database = databases.New();
            PostgresJournal.Create(_database.Connection, default, [], []);
        }

        var journal = new PostgresJournal(_database.Connection);
        Assert.True(journal.TryTakeOver(journal.Refresh().Last));
        return journal;
    }

    private protected override void SetBroken(bool broken) =>
        _database!.Execute($"update osc_head set halted = {(broken ? "'test'" : "null")}");
}
