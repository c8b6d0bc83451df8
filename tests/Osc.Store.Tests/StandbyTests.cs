namespace Osc.Store.Tests;

[Collection(nameof(Databases))]
[Requirement("DR-41")]
public sealed class StandbyTests(Databases databases)
{
    private static readonly LogEntry[] Log = Railroad.HeadOn;
    private static readonly TimeSpan Soon = TimeSpan.FromMilliseconds(600);

    [SkippableFact]
    public void A_node_with_an_empty_folder_follows_and_takes_over_with_everything()
    {
        Database database = databases.New();
        using SharedNode first = new SharedNode(database.Connection).Start(create: true);
        first.Store.Take(Log[0].Input, Log[0].At, new Arrival("cad") { PostKey = "1" });
        first.Store.Take(Log[1..10]);
        using SharedNode second = new SharedNode(database.Connection).Start();
        second.Await(StandbyState.Following);
        first.Store.Take(Log[10..14]);
        second.Await(StandbyState.Following, first.Store.Durable);

        first.Store.Dispose();

        Assert.Equal(Railroad.StateAfter(Log[..14]), second.Store.Checker.StateText());
        Assert.NotNull(second.Store.FindPost("1", Log[0].Input));
        Assert.Single(second.Store.Undelivered());
        Assert.Equal(2, second.Store.ReadFeed("cad", 0, 10).Items.Count);
        Assert.Equal(Verdict.Approved, second.Store.Take(Log[14..15])[0].Verdict);
        Assert.Empty(StoreVerifier.Verify(second.Site.Source).Findings);
        Assert.Equal(Enumerable.Repeat<string?>(null, 15), StoreReplay.Run(second.Site.Source with { Folder = null }, [])
            .Select(entry => entry.Difference));
        Assert.Empty(first.Site.Alerts.Concat(second.Site.Alerts));
    }

    [SkippableFact]
    public void A_node_that_is_cut_off_is_ousted_and_cannot_commit()
    {
        Database database = databases.New();
        using var relay = new Relay(database.Cluster.Port);
        using SharedNode first = new SharedNode(PostgresCluster.ConnectionString(database.Name, relay.Port)).Start(create: true);
        first.Store.Take(Log[..9]);
        relay.Cut();
        using SharedNode second = new SharedNode(database.Connection, Soon).Start();
        long takenOverAt = second.Store.Durable;
        relay.Mend();

        Assert.Throws<StoreFailedException>(() => first.Store.Take(Log[9..10]));
        Assert.Equal(takenOverAt, database.Execute("select max(sequence) from osc_journal"));
        first.Reopen().Await(StandbyState.Following, takenOverAt);
    }

    [SkippableFact]
    [Requirement("DR-40")]
    public void A_commit_whose_answer_is_lost_is_sent_only_once_the_journal_shows_it()
    {
        Database database = databases.New();
        using var relay = new Relay(database.Cluster.Port);
        using SharedNode node =
            new SharedNode(PostgresCluster.ConnectionString(database.Name, relay.Port), Soon).Start(create: true);
        node.Store.Take(Log[..9]);

        // The commit is held up behind this lock, the answers are then dropped, and it goes through unheard.
        using (var blocker = new PostgresSession(database.Connection))
        {
            blocker.Execute("begin; lock table osc_journal in share mode");
            node.Store.Take(Log[9].Input, Log[9].At);
            Patience.Until("the commit", () =>
                database.Execute("select 1 from pg_locks where not granted and relation = 'osc_journal'::regclass") is not null);
            relay.DropAnswers();
        }

        Patience.Until("the commit", () => database.Execute("select 1 from osc_journal where sequence = 13") is not null);
        relay.Mend();
        Assert.Throws<StoreFailedException>(() => node.Store.Flush());
        Assert.Empty(node.Store.Undelivered());

        Assert.True(Assert.Single(node.Reopen().Store.Undelivered()).IsSigned);
        Assert.Equal(Railroad.StateAfter(Log[..10]), node.Store.Checker.StateText());
    }

    [SkippableFact]
    public void A_follower_that_decides_differently_raises_an_alarm_and_does_not_take_over()
    {
        Database database = databases.New();
        using SharedNode first = new SharedNode(database.Connection).Start(create: true);
        first.Store.Take(Log[..12]);
        using SharedNode second = new SharedNode(database.Connection).Start();
        second.Await(StandbyState.Following);

        Decision refusal = first.Store.Checker.Decide(Log[12].Input, Log[12].At);
        first.Store.Append(Log[12].Input, Log[12].At, new Decision(Verdict.Approved, refusal.Subject), [], new Arrival("test"));
        first.Store.Dispose();

        Assert.Contains("record 16", second.Await(StandbyState.Barred).Detail);
        Assert.Equal([StoreAlert.StandbyBarred], second.Site.AlertCodes);
        Assert.Equal(1L, database.Execute("select epoch from osc_head"));
    }

    [SkippableFact]
    public void Other_track_profile_or_settings_are_refused_unless_the_node_is_to_reconfigure()
    {
        Database database = databases.New();
        using SharedNode first = new SharedNode(database.Connection).Start(create: true);
        first.Store.Take(Log);
        (string Name, CheckerConfiguration Configuration)[] others =
        [
            ("track data", Railroad.WithTrack(data => data with { Name = "Other" })),
            ("profile", Railroad.Configuration with { Profile = Profile.Load("back-office") }),
            ("settings", Railroad.Configuration with { Settings = new CheckerSettings { RequireManager = true } }),
            ("site secret", Railroad.WithSecret("another site secret")),
        ];
        foreach ((string name, CheckerConfiguration configuration) in others)
        {
            using SharedNode refused = new SharedNode(database.Connection).Start(configuration);
            Assert.Contains($"other {name} than", Assert.Throws<InputException>(() => refused.Store).Message);
        }

        using SharedNode next = new SharedNode(database.Connection).Start(others[3].Configuration, reconfigure: true);
        next.Await(StandbyState.Following, first.Store.Durable);
        first.Store.Dispose();
        Assert.Equal(others[3].Configuration.Settings, next.Store.Checker.Settings);
        Assert.Contains("other site secret", first.Reopen().Await(StandbyState.Barred).Detail);
    }

    [SkippableFact]
    public void A_new_node_joins_without_a_former_secret()
    {
        Database database = databases.New();
        using SharedNode first =
            new SharedNode(database.Connection).Start(Railroad.WithSecret("the former secret"), create: true);
        first.Store.Take(Log);
        first.Store.Dispose();
        Assert.Null(first.Start(Railroad.WithSecret("the present secret"), reconfigure: true).Store.Fault);
        Patience.Until("the shared snapshot", () => database.Execute("select 1 from osc_snapshot") is not null);

        using SharedNode second = new SharedNode(database.Connection).Start(Railroad.WithSecret("the present secret"));
        second.Await(StandbyState.Following);
        first.Store.Dispose();

        Assert.Equal(first.Store.Checker.StateText(), second.Store.Checker.StateText());
    }

    [SkippableFact]
    public void A_standby_goes_along_with_a_track_change()
    {
        Database database = databases.New();
        using SharedNode first = new SharedNode(database.Connection).Start(create: true);
        first.Store.Take(Log);
        using SharedNode second = new SharedNode(database.Connection).Start();
        second.Await(StandbyState.Following);

        Assert.Empty(first.Store.ChangeTrack(Railroad.WithTrack(data => data with { Name = "Other" }).Track, Log[^1].At));
        first.Store.Dispose();

        Assert.Equal("Other", second.Store.Configuration.Track.FindSubdivision(101)!.Name);
        Assert.Equal(Railroad.StateAfter(Log), second.Store.Checker.StateText());
    }

    [SkippableFact]
    public void A_journal_that_has_gone_backwards_is_halted_for_all_and_a_node_s_copy_restores_it()
    {
        Database database = databases.New();
        using SharedNode first = new SharedNode(database.Connection).Start(create: true);
        first.Store.Take(Log[..10]);
        first.Store.Dispose();
        database.Execute("""
            delete from osc_journal where sequence > 12;
            update osc_head set last_sequence = 12, last_hash = (select hash from osc_journal where sequence = 12)
            """);

        Assert.Contains("gone backwards", Assert.Throws<InputException>(() => first.Start().Store).Message);
        using SharedNode unaware = new SharedNode(database.Connection).Start();
        Assert.Contains("gone backwards", Assert.Throws<InputException>(() => unaware.Store).Message);

        using var rescued = new Site();
        StoreCopier.Copy(first.Site.Source with { Journal = null }, rescued.Options.Folder);
        using CheckerStore store = rescued.Open();
        Assert.Equal(Railroad.StateAfter(Log[..10]), store.Checker.StateText());
    }
}
