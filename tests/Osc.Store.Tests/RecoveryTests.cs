namespace Osc.Store.Tests;

public sealed class RecoveryTests
{
    public static TheoryData<string> Logs { get; } =
    [
        .. Directory.GetFiles(Repository.PathOf("tests/acceptance"), "*.jsonl", SearchOption.AllDirectories).Order()
            .Select(path => Path.ChangeExtension(Path.GetRelativePath(Repository.PathOf("tests/acceptance"), path), null)),
    ];

    [Theory]
    [MemberData(nameof(Logs))]
    [Requirement("OSC-85")]
    public void A_stop_and_a_kill_on_the_way_change_nothing(string name)
    {
        LogEntry[] log = Railroad.Log(name);
        int stop = log.Length / 2;
        int kill = log.Length * 3 / 4;
        using var site = Site.After(log[..stop]);
        using CheckerStore second = site.Open();
        second.Take(log[stop..kill]);

        using Site killed = site.Killed();
        using CheckerStore third = killed.Open();
        third.Take(log[kill..]);

        Assert.Equal(Railroad.StateAfter(log), third.Checker.StateText());
        Assert.Equal(
            Enumerable.Repeat<string?>(null, log.Length), StoreReplay.Run(killed.Source, []).Select(entry => entry.Difference));
    }

    [Fact]
    public void A_restart_reads_nothing_from_before_the_segment_of_its_snapshot()
    {
        using var site = Site.After(Railroad.HeadOn, segmentBytes: 500);
        site.LoseSecondCopy();
        Site.Flip(site.Segments[1], ^50);

        using CheckerStore store = site.Open();

        Assert.Equal(Railroad.StateAfter(Railroad.HeadOn), store.Checker.StateText());
        Patience.Until("the damage to be noticed", () => site.AlertCodes.Contains(StoreAlert.JournalDamaged));
        Patience.Until("the second copy to go on past it", () => store.Health.Copied >= Railroad.HeadOn.Length + 4);
    }

    [Fact]
    public void Snapshots_are_taken_as_the_store_runs_and_only_two_are_kept()
    {
        using var site = new Site();
        site.Options = site.Options with { SnapshotEvery = 4 };
        using CheckerStore store = site.Create();
        foreach (LogEntry[] some in Railroad.HeadOn.Chunk(4))
        {
            store.Take(some);
            Patience.Until("a snapshot", () => store.Health.Snapshot > store.Durable - 4);
        }

        Assert.Equal(2, site.Snapshots.Length);
    }

    [Fact]
    [Requirement("DR-42")]
    public void A_decision_that_comes_out_differently_stops_the_start()
    {
        using var site = new Site();
        using CheckerStore store = site.Create();
        store.Take(Railroad.HeadOn[..12]);
        LogEntry overlapping = Railroad.HeadOn[12];
        Decision refusal = store.Checker.Decide(overlapping.Input, overlapping.At);
        store.Append(overlapping.Input, overlapping.At, new Decision(Verdict.Approved, refusal.Subject), [], new Arrival("test"));
        store.Flush();

        using Site killed = site.Killed();
        string message = Assert.Throws<InputException>(() => killed.Open()).Message;

        Assert.Contains("record 16", message);
        Assert.Contains("recorded as approved, but now rejected (overlap)", message);
    }

    [Fact]
    public void A_decision_that_was_never_appended_is_not_in_the_closing_snapshot()
    {
        using var site = new Site();
        using (CheckerStore store = site.Create())
        {
            store.Take(Railroad.HeadOn[..9]);
            Assert.Equal(Verdict.Approved, store.Checker.Decide(Railroad.HeadOn[9].Input, Railroad.HeadOn[9].At).Verdict);
        }

        using CheckerStore reopened = site.Open();
        Assert.Equal(Railroad.StateAfter(Railroad.HeadOn[..9]), reopened.Checker.StateText());
    }

    [Fact]
    [Requirement("OSC-107", "safe-state")]
    public void Entries_of_the_safe_state_change_nothing_when_the_fault_does_not_recur()
    {
        using var site = new Site();
        using CheckerStore store = site.Create();
        store.Take(Railroad.HeadOn[..10]);
        store.Checker.Decide(
            new AuthorityRequest(1, "Q101", AuthorityKind.Joint, [default], false, false, null!), Railroad.HeadOn[10].At);
        Assert.All(store.Take(Railroad.HeadOn[10..12]), decision => Assert.Equal(ReasonCode.SafeState, decision.Reasons[0].Code));
        Assert.Empty(store.Undelivered());

        using Site killed = site.Killed();
        using CheckerStore restarted = killed.Open();

        Assert.Null(restarted.Checker.SafeStateCause);
        Assert.False(restarted.Checker.FindTrain("Q101")!.Ptceas[0].Confirmed);
        Assert.Single(restarted.Undelivered());
        Assert.Equal(Verdict.Approved, restarted.Take(Railroad.HeadOn[10..15])[^1].Verdict);
        long[] numbers = [.. restarted.Events(new EventQuery()).Select(item => item.Number).Where(number => number > 0)];
        Assert.Equal(numbers.Distinct().Order(), numbers);
        Assert.Equal(Enumerable.Repeat<string?>(null, 17), StoreReplay.Run(killed.Source, []).Select(entry => entry.Difference));
    }

    [Fact]
    [Requirement("OSC-85")]
    [Requirement("DR-40")]
    public void Power_loss_at_any_step_loses_nothing_that_was_acknowledged()
    {
        LogEntry[] log = Railroad.HeadOn;
        var cuts = new List<(int Acknowledged, Dictionary<string, byte[]> Files)>();
        var luck = new Random(7);
        int acknowledged = -1;
        using var site = new Site();
        var disk = new PowerLossDisk(site.PathOf(""), disk =>
            cuts.Add((Volatile.Read(ref acknowledged), disk.Remains(cuts.Count % 3 == 0 ? null : luck))));
        site.Options = site.Options with { Disk = disk, SegmentBytes = 2500, SnapshotEvery = 6 };
        using (CheckerStore store = site.Create())
        {
            Volatile.Write(ref acknowledged, 0);
            foreach (LogEntry[] group in log.Chunk(2))
            {
                Array.ForEach(group, entry => store.Take(entry.Input, entry.At));
                store.Flush();
                Interlocked.Add(ref acknowledged, group.Length);
            }
        }

        Assert.Equal(log.Length, cuts[^1].Acknowledged);
        foreach ((int atLeast, Dictionary<string, byte[]> files) in cuts.Where(
            cut => cut.Acknowledged >= 0 || cut.Files.ContainsKey("data/store.json")))
        {
            using var after = new Site();
            foreach ((string name, byte[] bytes) in files)
            {
                Directory.CreateDirectory(Path.GetDirectoryName(after.PathOf(name))!);
                File.WriteAllBytes(after.PathOf(name), bytes);
            }

            using CheckerStore recovered = after.Open();
            int kept = StoreReplay.Run(after.Source, []).Count();
            Assert.InRange(kept, atLeast, log.Length);
            Assert.Equal(Railroad.StateAfter(log[..kept]), recovered.Checker.StateText());
        }
    }
}
