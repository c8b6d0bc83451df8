namespace Osc.Store.Tests;

/// <summary>Every byte and every length of a small journal in several segments.</summary>
public sealed class SegmentDamageTests : IDisposable
{
    private const long SegmentBytes = 330;

    private readonly TempFolder _temp = new();
    private readonly StoreFolder _folder;
    private readonly JournalRecord[] _records = Chain.After(default, 12);
    private readonly Dictionary<string, byte[]> _files;
    private readonly List<string> _alerts = [];

    public SegmentDamageTests()
    {
        _folder = new StoreFolder(_temp.Path, new QuickDisk());
        using (var journal = FileJournal.Create(_folder, default, SegmentBytes))
        {
            Array.ForEach(_records.Chunk(2).ToArray(), journal.Commit);
        }

        _files = Directory.GetFiles(_folder.Journal).Order().ToDictionary(path => path, File.ReadAllBytes);
        Assert.Equal(3, _files.Count);
    }

    [Fact]
    [Requirement("OSC-84")]
    [Requirement("OSC-83")]
    [Requirement("OSC-106")]
    public void Any_changed_byte_is_repaired_from_the_second_copy_with_an_alert()
    {
        foreach (int _ in EachChangedByte())
        {
            Chain.AssertSame(_records, Recover(hasCopy: true, seen: 0));
            Assert.Equal([StoreAlert.JournalRepaired], _alerts);
        }
    }

    [Fact]
    [Requirement("OSC-82")]
    [Requirement("DR-42")]
    public void With_no_second_copy_and_no_witness_any_changed_byte_is_refused_by_its_record()
    {
        foreach (int sequence in EachChangedByte())
        {
            if (sequence == 0)
            {
                // A segment's header says nothing that the records before it do not.
                Chain.AssertSame(_records, Recover(hasCopy: false, seen: 0));
                continue;
            }

            Assert.Equal(sequence, Assert.Throws<JournalDamagedException>(() => Recover(hasCopy: false, seen: 0)).Sequence);
        }
    }

    [Fact]
    public void A_tail_cut_at_any_byte_is_torn_only_if_nothing_has_seen_it()
    {
        (string last, byte[] whole) = _files.Last();
        for (int length = SegmentFile.HeaderSize; length < whole.Length; length++)
        {
            int kept = RecordAt(last, length) - 1;
            Restore(last, whole[..length]);
            Assert.Equal(
                kept + 1, Assert.Throws<JournalDamagedException>(() => Recover(hasCopy: false, seen: kept + 1)).Sequence);

            Chain.AssertSame(_records[..kept], Recover(hasCopy: false, seen: kept));

            Restore(last, whole[..length]);
            Chain.AssertSame(_records, Recover(hasCopy: true, seen: _records.Length));
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void A_lost_segment_is_restored_or_refused(int index)
    {
        File.Delete(_files.Keys.ElementAt(index));

        Assert.Equal(1 + (4 * index), Assert.Throws<JournalDamagedException>(() => Recover(hasCopy: false, seen: 12)).Sequence);
        Chain.AssertSame(_records, Recover(hasCopy: true, seen: 12));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(20)]
    [InlineData(3000)]
    public void Stray_bytes_after_the_last_record_are_dropped_with_an_alert(int count)
    {
        byte[] stray = new byte[count];
        new Random(count).NextBytes(stray);
        Restore(_files.Last().Key, [.. _files.Last().Value, .. stray]);

        Chain.AssertSame(_records, Recover(hasCopy: false, seen: 12));
        Assert.Equal([StoreAlert.TornTail], _alerts);
        Assert.Equal(_files.Last().Value, File.ReadAllBytes(_files.Last().Key));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_blank_sector_is_torn_only_in_the_last_group(bool laterGroup)
    {
        JournalRecord[] more = Chain.After(_records[^1].Point, 4, seed: 3, longest: 3000);
        using (var journal = new FileJournal(_folder, SegmentScan.Of(SegmentFile.List(_folder.Journal)[^1]), 1 << 20))
        {
            Array.ForEach(more.Chunk(laterGroup ? 2 : 4).ToArray(), journal.Commit);
        }

        byte[] bytes = File.ReadAllBytes(_files.Last().Key);
        bytes.AsSpan(512, 512).Clear();
        Restore(_files.Last().Key, bytes);

        if (laterGroup)
        {
            Assert.Equal(13, Assert.Throws<JournalDamagedException>(() => Recover(hasCopy: false, seen: 0)).Sequence);
        }
        else
        {
            Chain.AssertSame(_records, Recover(hasCopy: false, seen: 0));
        }
    }

    public void Dispose() => _temp.Dispose();

    /// <summary>Changes each byte in turn, and gives the record that it is in: 0 for a segment's header.</summary>
    private IEnumerable<int> EachChangedByte()
    {
        foreach ((string path, byte[] whole) in _files)
        {
            for (int at = 0; at < whole.Length; at++)
            {
                byte[] bytes = [.. whole];
                bytes[at] ^= (byte)(1 << (at % 8));
                Restore(path, bytes);
                yield return RecordAt(path, at);
            }

            Restore(path, whole);
        }
    }

    private int RecordAt(string path, int offset)
    {
        int sequence = (int)SegmentFile.List(_folder.Journal).Single(segment => segment.Path == path).First - 1;
        for (int end = SegmentFile.HeaderSize; end <= offset; sequence++)
        {
            end += RecentRecords.SizeOf(_records[sequence]);
        }

        return offset < SegmentFile.HeaderSize ? 0 : sequence;
    }

    private void Restore(string path, byte[] bytes)
    {
        // Written anew: truncating a file makes some file systems flush it.
        File.Delete(path);
        File.WriteAllBytes(path, bytes);
        _alerts.Clear();
    }

    private JournalRecord[] Recover(bool hasCopy, long seen)
    {
        var repair = new JournalRepair(
            _folder, sequence => hasCopy ? _records.ElementAtOrDefault((int)sequence - 1) : null, (code, _) => _alerts.Add(code));
        using var journal = new FileJournal(_folder, repair.FromRecord(0, seen), SegmentBytes);
        return [.. journal.ReadAfter(default)];
    }
}
