namespace Osc.Store.Tests;

public sealed class OpeningTests
{
    [Fact]
    [Requirement("DR-42")]
    public void A_missing_store_is_refused_and_nothing_is_made()
    {
        using var site = new Site();

        Assert.Contains("--create", Assert.Throws<InputException>(() => site.Open()).Message);
        Assert.False(Path.Exists(site.Options.Folder));
    }

    [Fact]
    [Requirement("DR-42")]
    public void Create_never_overwrites_a_store_or_part_of_one()
    {
        using var site = Site.After(Railroad.HeadOn);
        byte[] journal = File.ReadAllBytes(site.Segments[0]);

        Assert.Contains("never overwrites", Assert.Throws<InputException>(() => site.Create()).Message);
        File.Delete(site.Folder.Label);
        Assert.Contains("never overwrites", Assert.Throws<InputException>(() => site.Create()).Message);
        Assert.Equal(journal, File.ReadAllBytes(site.Segments[0]));
    }

    [Fact]
    [Requirement("DR-41")]
    public void A_store_that_is_open_is_refused_until_it_is_closed()
    {
        using var site = new Site();
        using (site.Create())
        {
            Assert.Contains("in use", Assert.Throws<InputException>(() => site.Open()).Message);
        }

        using CheckerStore store = site.Open();
        Assert.Null(store.Fault);
    }

    [Fact]
    public void A_label_that_an_editor_has_saved_again_is_read_and_a_damaged_one_is_named()
    {
        using var site = Site.After([]);
        File.WriteAllText(site.Folder.Label, "\uFEFF{\r\n  \"journal\": \"files\",\r\n  \"format\": \"osc-store/1\"\r\n}\r\n");
        site.Open().Dispose();

        Site.Flip(site.Folder.Label, 12);
        Assert.Contains("store.json is missing or damaged", Assert.Throws<InputException>(() => site.Open()).Message);
        Assert.Contains("store.json", Assert.Single(StoreVerifier.Verify(site.Source).Findings));
    }

    [Fact]
    public void A_later_format_is_refused_by_name()
    {
        using var site = Site.After([]);
        File.WriteAllText(site.Folder.Label, """{"format":"osc-store/2"}""");

        Assert.Contains("osc-store/2", Assert.Throws<InputException>(() => site.Open()).Message);
    }

    [Fact]
    [Requirement("OSC-85")]
    public void A_stopped_store_opens_elsewhere_with_no_alert()
    {
        using var site = Site.After(Railroad.HeadOn);
        using Site copy = site.Copy();
        copy.Options = copy.Options with { Disk = new Disk() };
        using CheckerStore store = copy.Open();

        Assert.Equal(Railroad.StateAfter(Railroad.HeadOn), store.Checker.StateText());
        Assert.Empty(copy.Alerts);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    [Requirement("DR-40")]
    public void A_full_disk_or_failed_flush_stops_the_store_for_good(bool full)
    {
        var disk = new FailingDisk();
        using var site = new Site();
        site.Options = site.Options with { Disk = disk };
        using (CheckerStore store = site.Create())
        {
            store.Take(Railroad.HeadOn[..9]);
            (disk.FullFor, disk.FlushFails) = (full ? ".journal" : null, !full);
            Assert.Throws<StoreFailedException>(() => store.Take(Railroad.HeadOn[9..10]));
            (disk.FullFor, disk.FlushFails) = (null, false);

            Assert.Contains(full ? "No space left" : "Input/output error", store.Fault);
            Assert.True(store.Failed.IsCancellationRequested);
            Assert.Empty(store.Undelivered());
            Assert.Throws<StoreFailedException>(() => store.Flush());
            Assert.Throws<StoreFailedException>(() => store.Take(Railroad.HeadOn[10..11]));
        }

        using CheckerStore reopened = site.Open();
        Assert.Equal(Railroad.StateAfter(Railroad.HeadOn[..9]), reopened.Checker.StateText());
    }

    [Fact]
    public void A_snapshot_that_cannot_be_written_raises_an_alert_and_loses_nothing()
    {
        var disk = new FailingDisk { FullFor = ".snapshot" };
        using var site = new Site();
        site.Options = site.Options with { Disk = disk };
        using (CheckerStore store = site.Create())
        {
            store.Take(Railroad.HeadOn);
        }

        Assert.Contains(StoreAlert.SnapshotFailed, site.AlertCodes);
        Assert.Empty(Directory.GetFiles(site.Folder.Snapshots));
        using CheckerStore reopened = site.Open();
        Assert.Equal(Railroad.StateAfter(Railroad.HeadOn), reopened.Checker.StateText());
    }
}
