using Npgsql;

namespace Osc.Bench;

/// <summary>
/// Sixteen senders that never pause, which is also overload: the service can only slow them down. PostgreSQL gets less to do,
/// since it only keeps ranges of one track apart, one update of the limits to a commit.
/// </summary>
internal static class ThroughputMeasure
{
    private static readonly TimeSpan Round = TimeSpan.FromSeconds(8);

    public static void Run(int trains, string connection)
    {
        using var office = new LiveOffice(trains);
        using var database = NpgsqlDataSource.Create(connection);
        CreateTable(database, trains);
        uint[] cycles = new uint[trains];
        (long before, long sent) = (office.Decided(), 0);
        (double ours, double theirs) = Figures.SideBySide(
            3,
            () => Rate((link, again) => Interlocked.Add(ref sent, Send(office, link, again))),
            () => Rate((link, again) => Update(database, link, cycles, again)));
        Console.WriteLine($"throughput: checker {ours:N0} a second; PostgreSQL {theirs:N0}; ratio {ours / theirs:0.00}");
        Console.WriteLine(
            $"overload: {sent:N0} sent without pause, {office.Decided() - before:N0} decided, none rejected or given back");
    }

    /// <summary>Each link waits for its ACK, so the most that one flush can serve is a message from each.</summary>
    public static void RunOnSlowDisk(int trains)
    {
        using var office = new LiveOffice(trains, onSlowDisk: true);
        (long decided, long flushes) = (office.Decided(), office.Flushes());
        double rate = Rate((link, again) => Send(office, link, again));
        Console.WriteLine($"slow-disk: {rate:N0} a second with {SlowDiskServer.Delay.TotalMilliseconds} ms added to each flush; "
            + $"{(double)(office.Decided() - decided) / (office.Flushes() - flushes):0.0} to a flush, of {LiveOffice.LinkCount}");
    }

    private static long Send(LiveOffice office, int link, Func<bool> again)
    {
        long sent = 0;
        for (; again(); sent++)
        {
            office[link].Exchange(office.Next(link).Bytes);
        }

        return sent;
    }

    private static double Rate(Action<int, Func<bool>> sender)
    {
        (long start, long count) = (Stopwatch.GetTimestamp(), 0);
        bool Again() => Stopwatch.GetElapsedTime(start) < Round && Interlocked.Increment(ref count) > 0;
        Figures.OnThreads(LiveOffice.LinkCount, link => sender(link, Again));
        return count / Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    private static void CreateTable(NpgsqlDataSource database, int trains)
    {
        using NpgsqlCommand durable =
            database.CreateCommand("select current_setting('fsync') = 'on' and current_setting('synchronous_commit') = 'on'");
        Figures.Require(durable.ExecuteScalar() is true, "PostgreSQL must have fsync and synchronous_commit on");
        Segment[] limits = [.. Enumerable.Range(0, trains).Select(train => Railroad.Limits(train, 0))];
        using NpgsqlCommand create = database.CreateCommand("""
            create extension if not exists btree_gist;
            create table bench_authority (
                train int primary key, subdivision int not null, limits int8range not null,
                exclude using gist (subdivision with =, limits with &&));
            insert into bench_authority select n - 1, s, int8range(f, t) from unnest(@s, @f, @t) with ordinality as given (s, f, t, n);
            """);
        create.Parameters.AddWithValue("s", limits.Select(segment => segment.Subdivision).ToArray());
        create.Parameters.AddWithValue("f", limits.Select(segment => (long)segment.From.Units).ToArray());
        create.Parameters.AddWithValue("t", limits.Select(segment => (long)segment.To.Units).ToArray());
        create.ExecuteNonQuery();
    }

    private static void Update(NpgsqlDataSource database, int link, uint[] cycles, Func<bool> again)
    {
        using NpgsqlConnection connection = database.OpenConnection();
        (NpgsqlParameter<long> from, NpgsqlParameter<long> to, NpgsqlParameter<int> which) = (new(), new(), new());
        using var update =
            new NpgsqlCommand("update bench_authority set limits = int8range($1, $2) where train = $3", connection);
        update.Parameters.AddRange(new NpgsqlParameter[] { from, to, which });
        update.Prepare();
        for (int train = link; again(); train = train + LiveOffice.LinkCount < cycles.Length
            ? train + LiveOffice.LinkCount
            : link)
        {
            Segment limits = Railroad.Limits(train, ++cycles[train]);
            (from.TypedValue, to.TypedValue, which.TypedValue) = (limits.From.Units, limits.To.Units, train);
            Figures.Require(update.ExecuteNonQuery() == 1, "PostgreSQL updated no row");
        }
    }
}
