namespace Osc.Store.Tests;

public sealed class StoreDamageTests : IDisposable
{
    private readonly Site _site = Site.After(Railroad.HeadOn);

    [Fact]
    [Requirement("OSC-82")]
    [Requirement("OSC-83")]
    [Requirement("OSC-84")]
    [Requirement("OSC-106")]
    public void A_changed_byte_in_any_file_is_found_by_verify_and_mended_at_the_start()
    {
        Assert.Empty(StoreVerifier.Verify(_site.Source).Findings);
        string[] files = [_site.Folder.Head, _site.Folder.Records, RecordsDatabase.SealOf(
            _site.Folder.Records), .. _site.Segments, _site.Snapshots[^1]];
        foreach (string file in files)
        {
            int length = (int)new FileInfo(file).Length;
            foreach (int at in new[] { 0, length / 3, length / 2, length - 1 })
            {
                using Site copy = _site.Copy();
                Site.Flip(file.Replace(_site.Options.Folder, copy.Options.Folder, StringComparison.Ordinal), at);
                Assert.NotEmpty(StoreVerifier.Verify(copy.Source).Findings);

                AssertOpensWhole(copy);
                Assert.Single(copy.Alerts);
                Assert.Empty(StoreVerifier.Verify(copy.Source).Findings);
            }
        }
    }

    [Fact]
    [Requirement("OSC-83")]
    public void A_repair_is_recorded_as_an_event_that_names_the_record()
    {
        Site.Flip(_site.Segments[0], ^50);
        using CheckerStore store = _site.Open();

        StoredEvent alert = Assert.Single(store.Events(new EventQuery { Code = "OSC-EVNT-25" }));
        Assert.Contains("record 19", System.Text.Encoding.UTF8.GetString(alert.Report.Span));
        Assert.Contains(StoreAlert.JournalRepaired, System.Text.Encoding.UTF8.GetString(alert.Report.Span));
    }

    [Theory]
    [InlineData("head")]
    [InlineData("snapshots")]
    [Requirement("DR-42")]
    public void A_shortened_journal_is_refused_if_anything_has_seen_its_tail(string witness)
    {
        Site.Shorten(_site.Segments[0], 5);
        _site.LoseSecondCopy();
        if (witness == "head")
        {
            Directory.Delete(_site.Folder.Snapshots, recursive: true);
        }
        else
        {
            File.Delete(_site.Folder.Head);
        }

        Assert.Contains("record 19", Assert.Throws<InputException>(() => _site.Open()).Message);
        Assert.Contains("record 19", Assert.Throws<InputException>(() => _site.Open()).Message);
        Assert.Contains(
            StoreVerifier.Verify(_site.Source).Findings, finding => finding.Contains("record 19", StringComparison.Ordinal));
    }

    [Fact]
    [Requirement("OSC-84")]
    public void The_second_copy_alone_brings_back_the_whole_journal()
    {
        Directory.Delete(_site.Folder.Journal, recursive: true);
        Directory.Delete(_site.Folder.Snapshots, recursive: true);
        File.Delete(_site.Folder.Head);

        AssertOpensWhole(_site);
        Assert.Contains(StoreAlert.JournalRepaired, _site.AlertCodes);
    }

    [Fact]
    [Requirement("OSC-84")]
    public void The_journal_alone_brings_back_the_second_copy()
    {
        _site.LoseSecondCopy();
        Directory.Delete(_site.Folder.Snapshots, recursive: true);

        AssertOpensWhole(_site);
        Assert.Equal([StoreAlert.SecondCopyRebuilt], _site.AlertCodes);
        Assert.Empty(StoreVerifier.Verify(_site.Source).Findings);
    }

    [Fact]
    [Requirement("OSC-81")]
    [Requirement("OSC-82")]
    public void A_record_of_the_second_copy_with_a_wrong_crc_is_never_given_out()
    {
        // As after a crash, there is no seal to give the change away.
        File.Delete(RecordsDatabase.SealOf(_site.Folder.Records));
        using (var database = new RecordsDatabase(_site.Folder.Records))
        {
            LiteDB.BsonDocument document = database["events"].FindAll().ToList()[0];
            document["data"].AsBinary[30] ^= 1;
            database["events"].Update(document);
        }

        Assert.Contains("CRC", Assert.Single(StoreVerifier.Verify(_site.Source).Findings));
        AssertOpensWhole(_site);
        Assert.Equal([StoreAlert.SecondCopyRebuilt], _site.AlertCodes);
    }

    [Fact]
    public void The_journal_of_another_store_is_refused()
    {
        using var other = Site.After(Railroad.HeadOn);
        File.Copy(other.Segments[0], _site.Segments[0], overwrite: true);

        Assert.Contains("record 19", Assert.Throws<InputException>(() => _site.Open()).Message);
    }

    [Fact]
    [Requirement("OSC-84")]
    public void An_old_segment_is_mended_in_the_background()
    {
        using var site = Site.After(Railroad.HeadOn, segmentBytes: 500);
        byte[] whole = File.ReadAllBytes(site.Segments[0]);
        Site.Flip(site.Segments[0], ^50);

        using CheckerStore store = site.Open();
        Patience.Until("the repair", () => site.AlertCodes.Contains(StoreAlert.JournalRepaired));

        Assert.Empty(StoreVerifier.Verify(site.Source).Findings);
        Assert.Equal(whole.Length, new FileInfo(site.Segments[0]).Length);
    }

    public void Dispose() => _site.Dispose();

    private static void AssertOpensWhole(Site site)
    {
        using CheckerStore store = site.Open();
        Assert.Equal(Railroad.StateAfter(Railroad.HeadOn), store.Checker.StateText());
        Assert.Equal(2, store.Events(new EventQuery { Code = "OSC-EVNT-05" }).Count);
        Assert.Equal(2, store.ReadFeed("cad", 0, 10).Items.Count);
    }
}
