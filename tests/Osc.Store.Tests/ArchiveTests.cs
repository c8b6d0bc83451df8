namespace Osc.Store.Tests;

public sealed class ArchiveTests : IDisposable
{
    private readonly Site _site = Site.After(Railroad.HeadOn[..11], segmentBytes: 500);

    public ArchiveTests()
    {
        using CheckerStore store = _site.Open();
        Patience.Until("a snapshot", () => store.Health.Snapshot == 15);
        store.Take(Railroad.HeadOn[11..14]);
    }

    private string Archive => _site.PathOf("archive");

    [Fact]
    public void Archiving_under_a_running_service_leaves_a_store_that_restarts_and_a_chain_that_is_whole()
    {
        int before = _site.Segments.Length;
        Archiving done = StoreArchiver.Archive(_site.Options.Folder, Archive, Railroad.HeadOn[9].At.AddYears(50));
        Assert.InRange(done.Segments, 2, before - 1);
        Assert.Equal(before - done.Segments, _site.Segments.Length);
        using (CheckerStore store = _site.Open())
        {
            Patience.Until("a snapshot", () => store.Health.Snapshot == 19);
            Assert.NotEqual(0, StoreArchiver.Archive(_site.Options.Folder, Archive).Segments);
            store.Take(Railroad.HeadOn[14..]);
            Assert.Equal(2, store.Events(new EventQuery()).Count);
        }

        var notes = new List<string>();
        Assert.Empty(StoreVerifier.Verify(_site.Source with { OnNote = notes.Add }).Findings);
        Assert.Contains("--archive", Assert.Single(notes));
        Assert.Equal([null, null], StoreReplay.Run(_site.Source, []).Select(entry => entry.Difference));

        StoreSource whole = _site.Source with { Archive = Archive };
        Assert.Equal((1, 16, 0), StoreVerifier.Verify(
            whole) is var result ? (result.First, result.Decisions, result.Findings.Count) : default);
        Assert.Equal(Enumerable.Repeat<string?>(null, 16), StoreReplay.Run(whole, []).Select(entry => entry.Difference));
        Assert.Empty(_site.Alerts);
    }

    [Fact]
    public void An_archived_store_recovers_from_its_base_with_no_other_snapshot_and_no_second_copy()
    {
        StoreArchiver.Archive(_site.Options.Folder, Archive);
        Array.ForEach(_site.Snapshots, File.Delete);
        _site.LoseSecondCopy();
        using (Site copy = _site.Copy())
        {
            using CheckerStore store = copy.Open();
            Assert.Equal(Railroad.StateAfter(Railroad.HeadOn[..14]), store.Checker.StateText());
            Assert.True(store.ReadFeed("cad", 0, 10).Missed);
        }

        Directory.Delete(_site.Folder.Snapshots, recursive: true);
        Assert.Contains("archived", Assert.Throws<InputException>(() => _site.Open()).Message);
    }

    [Fact]
    public void Segments_with_newer_records_stay() =>
        Assert.Equal(new Archiving(0, 0), StoreArchiver.Archive(_site.Options.Folder, Archive, DateTimeOffset.UnixEpoch));

    [Fact]
    public void A_damaged_segment_is_not_archived()
    {
        string[] before = _site.Segments;
        Site.Flip(before[1], ^50);

        Assert.Throws<JournalDamagedException>(() => StoreArchiver.Archive(_site.Options.Folder, Archive));
        Assert.Equal(before, _site.Segments);
    }

    [Fact]
    public void The_archive_of_another_store_is_not_overwritten()
    {
        using var other = Site.After(Railroad.HeadOn, segmentBytes: 500);
        string[] before = _site.Segments;

        Assert.Throws<InputException>(() => StoreArchiver.Archive(_site.Options.Folder, other.Folder.Journal));
        Assert.Throws<InputException>(() => StoreArchiver.Archive(_site.Options.Folder, _site.Folder.Journal));
        Assert.Equal(before, _site.Segments);
        Assert.Empty(StoreVerifier.Verify(other.Source).Findings);
    }

    [Fact]
    public void Damage_in_the_archive_is_a_finding()
    {
        StoreArchiver.Archive(_site.Options.Folder, Archive);
        Site.Flip(SegmentFile.List(Archive)[0].Path, ^50);

        Assert.Contains("record 2", StoreVerifier.Verify(_site.Source with { Archive = Archive }).Findings[0]);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_copy_of_a_running_store_has_the_same_chain_and_state(bool archived)
    {
        _ = archived ? StoreArchiver.Archive(_site.Options.Folder, Archive) : null;
        using CheckerStore running = _site.Open();
        running.Take(Railroad.HeadOn[14..]);
        using var backup = new Site();

        Assert.Equal(running.Durable, StoreCopier.Copy(_site.Source, backup.Options.Folder));

        Assert.Equal(StoreVerifier.Verify(_site.Source)
            .Hash, StoreVerifier.Verify(backup.Source) is { Findings: [] } result ? result.Hash : "");
        Assert.Throws<InputException>(() => StoreCopier.Copy(_site.Source, backup.Options.Folder));
        using CheckerStore restored = backup.Open();
        Assert.Equal(Railroad.StateAfter(Railroad.HeadOn), restored.Checker.StateText());
        Assert.Empty(backup.Alerts);
    }

    public void Dispose() => _site.Dispose();
}
