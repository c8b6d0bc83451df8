namespace Osc.Store.Tests;

[Collection(nameof(Databases))]
public sealed class SharedJournalTests(Databases databases)
{
    [SkippableFact]
    [Requirement("DR-42")]
    public void A_missing_journal_is_refused_and_create_never_overwrites()
    {
        Database database = databases.New();
        using var node = new SharedNode(database.Connection);
        Assert.Contains("--create", Assert.Throws<InputException>(() => node.Start().Store).Message);
        node.Start(create: true).Store.Take(Railroad.HeadOn);

        using var other = new SharedNode(database.Connection);
        Assert.Contains("never overwrites", Assert.Throws<InputException>(() => other.Start(create: true).Store).Message);
        other.Start().Await(StandbyState.Following, node.Store.Durable);
    }

    [SkippableTheory]
    [InlineData("alter database {0} set synchronous_commit = off", "synchronous_commit is off")]
    [InlineData("alter table osc_journal set unlogged", "osc_journal is unlogged")]
    public void A_database_that_could_lose_a_commit_is_refused(string change, string cause)
    {
        Database database = databases.New();
        using SharedNode node = new SharedNode(database.Connection).Start(create: true);
        node.Store.Dispose();
        database.Execute(change.Replace("{0}", database.Name, StringComparison.Ordinal));

        Assert.Contains(cause, Assert.Throws<InputException>(() => node.Start().Store).Message);
    }

    [SkippableFact]
    public void Signing_stops_while_fsync_is_off_and_resumes_by_itself()
    {
        Database database = databases.New();
        using SharedNode node = new SharedNode(database.Connection, TimeSpan.FromMilliseconds(200)).Start(create: true);
        node.Store.Take(Railroad.HeadOn[..9]);
        try
        {
            database.Cluster.Set("fsync", "off");
            Patience.Until("the idle node to notice", () => node.Store.Failed.IsCancellationRequested);
            Assert.Contains("fsync is off", node.Reopen().Await(StandbyState.Unreachable).Detail);
        }
        finally
        {
            database.Cluster.Set("fsync", "on");
        }

        Assert.Equal(Verdict.Approved, node.Store.Take(Railroad.HeadOn[9..10])[0].Verdict);
    }

    [SkippableFact]
    [Requirement("DR-40")]
    public void A_commit_that_stops_waiting_for_its_replica_does_not_count()
    {
        Database database = databases.New();
        using var session = new PostgresSession(database.Connection);
        session.Execute("create table t (n int)");
        try
        {
            database.Cluster.Set("synchronous_standby_names", "absent");
            Task canceller = Task.Run(() => Patience.Until("the commit to wait", () =>
                database.Execute(
                    "select pg_cancel_backend(pid) from pg_stat_activity where wait_event = 'SyncRep' and query like 'insert "
                        + "into t%'") is true));

            // The setting reaches the server's processes one by one.
            Assert.Contains("synchronous replication", Assert.Throws<JournalUnreachableException>(() =>
                Patience.Until("a commit to fail", () => session.Execute("insert into t values (1)") == 0)).Message);
            Patience.Until("the canceller to end", () => canceller.IsCompleted);
        }
        finally
        {
            database.Cluster.Set("synchronous_standby_names", "");
        }
    }

    [SkippableFact]
    [Requirement("DR-41")]
    public void A_folder_is_used_only_with_the_journal_that_it_belongs_to()
    {
        Database database = databases.New();
        using SharedNode node = new SharedNode(database.Connection).Start(create: true);
        node.Store.Dispose();
        Database other = databases.New();
        using SharedNode stranger = new SharedNode(other.Connection).Start(create: true);
        Assert.Null(stranger.Store.Fault);
        using var embedded = Site.After([]);

        Assert.Contains("--journal", Refusal(node.Site.Options with { Journal = null }));
        Assert.Contains("another journal", Refusal(node.Site.Options with { Journal = other.Connection }));
        Assert.Contains("journal of its own", Refusal(embedded.Options with { Journal = other.Connection }));
        Assert.Equal(DBNull.Value, other.Execute("select halted from osc_head"));
    }

    [SkippableTheory]
    [InlineData("Password=wrong", "password authentication failed")]
    [InlineData("Database=absent", "does not exist")]
    public void A_wrong_password_or_database_stops_the_start(string change, string cause)
    {
        using var site = new Site();

        Assert.Contains(cause, Refusal(site.Options with { Journal = $"{databases.New().Connection};{change}" }));
    }

    [SkippableFact]
    public void A_node_waits_for_its_database_and_finds_it_among_several_hosts()
    {
        Database database = databases.New();
        using var down = new Relay(PostgresCluster.FreePort());
        using var line = new Relay(database.Cluster.Port);
        using var node = new SharedNode(PostgresCluster.ConnectionString(database.Name, down.Port, line.Port));
        node.Start(create: true).Store.Take(Railroad.HeadOn);
        node.Store.Dispose();

        line.Target = down.Target;
        node.Start().Await(StandbyState.Unreachable);
        down.Target = database.Cluster.Port;

        Assert.Equal(Railroad.StateAfter(Railroad.HeadOn), node.Store.Checker.StateText());
    }

    [Fact]
    public void A_wrong_connection_string_is_refused_without_being_quoted()
    {
        using var site = new Site();

        string message = Refusal(site.Options with { Journal = "postgres://osc:hunter2@127.0.0.1/osc?sslmode=require" });

        Assert.Contains("not an Npgsql connection string", message);
        Assert.DoesNotContain("hunter2", message);
    }

    [SkippableTheory]
    [InlineData(true)]
    [InlineData(false)]
    [Requirement("DR-41")]
    public void A_store_moves_there_and_back_with_its_chain_and_leaves_no_second_signer(bool archived)
    {
        Database database = databases.New();
        using var site = Site.After(Railroad.HeadOn[..11], segmentBytes: 500);
        site.Open().Dispose();
        string? archive = archived ? site.PathOf("archive") : null;
        Assert.True(archive is null || StoreArchiver.Archive(site.Options.Folder, archive).Segments > 0);
        string hash = StoreVerifier.Verify(site.Source).Hash;

        StoreCopier.MoveToDatabase(site.Options.Folder, database.Connection);

        Assert.Equal(hash, StoreVerifier.Verify(
            new StoreSource(null) { Journal = database.Connection }) is { Findings: [] } moved ? moved.Hash : "");
        Assert.Contains("--journal", Refusal(site.Options));
        CheckerStore.Open(site.Options with { Journal = database.Connection }, Railroad.Configuration).Dispose();
        using SharedNode node = new SharedNode(database.Connection).Start();
        node.Store.Take(Railroad.HeadOn[11..]);
        using var back = new Site();
        Assert.Contains("active", Assert.Throws<InputException>(
            () => StoreCopier.MoveFromDatabase(database.Connection, back.Options.Folder)).Message);
        node.Store.Dispose();

        StoreCopier.MoveFromDatabase(database.Connection, back.Options.Folder);

        Assert.Contains("moved", Assert.Throws<InputException>(() => node.Start().Store).Message);
        Assert.Equal(Enumerable.Repeat<string?>(null, 16), StoreReplay.Run(back.Source with { Archive = archive }, [])
            .Select(entry => entry.Difference));
        using CheckerStore store = back.Open();
        Assert.Equal(Railroad.StateAfter(Railroad.HeadOn), store.Checker.StateText());
    }

    private static string Refusal(StoreOptions options) =>
        Assert.Throws<InputException>(() => CheckerStore.Open(options, Railroad.Configuration)).Message;
}
