using System.Diagnostics;
using System.Globalization;
using System.Net;
using System.Net.Sockets;
using Npgsql;

namespace Osc.Failover;

/// <summary>A PostgreSQL server of our own, on loopback, in a temporary folder that is removed with it.</summary>
public sealed class PostgresCluster : IDisposable
{
    public const string NotInstalled =
        "PostgreSQL is not installed (apt-get install postgresql), so the shared journal was not tested.";

    private const string DebianFolder = "/usr/lib/postgresql";

    private static readonly string Password = Guid.NewGuid().ToString("N");

    private readonly string _folder = Directory.CreateTempSubdirectory("osc-postgres-").FullName;
    private int _databases;

    private PostgresCluster()
    {
        if (Environment.IsPrivilegedProcess)
        {
            Run("chown", ["postgres", _folder]);
        }
    }

    public static bool IsInstalled => Programs is not null;

    public int Port { get; } = FreePort();

    private static string? Programs { get; } = !Directory.Exists(DebianFolder)
        ? null
        : Directory.GetDirectories(DebianFolder).Order().Select(version => Path.Combine(version, "bin"))
            .LastOrDefault(bin => File.Exists(Path.Combine(bin, "initdb")));

    private string Data => Path.Combine(_folder, "data");

    /// <summary>Nodes connect as they would at a railroad: by password, as a role that owns its database and no more.</summary>
    public static PostgresCluster Create()
    {
        PostgresCluster cluster = Started(cluster =>
        {
            cluster.Tool("initdb", "-D", cluster.Data, "--username=postgres", "--no-sync", "--no-locale", "--encoding=UTF8");
            File.WriteAllText(Path.Combine(cluster.Data, "pg_hba.conf"), """
                host all osc 127.0.0.1/32 scram-sha-256
                host all,replication postgres 127.0.0.1/32 trust

                """);
        });
        cluster.Execute("postgres", $"create role osc login password '{Password}'");
        return cluster;
    }

    /// <summary>
    /// A port below the range that the system gives to outgoing connections, so that it stays free over a restart.
    /// </summary>
    public static int FreePort()
    {
        while (true)
        {
            try
            {
                using var listener = new TcpListener(IPAddress.Loopback, Random.Shared.Next(15_000, 30_000));
                listener.Start();
                return ((IPEndPoint)listener.LocalEndpoint).Port;
            }
            catch (SocketException)
            {
                // Taken: try another.
            }
        }
    }

    public static string ConnectionString(string database, params int[] ports) =>
        $"Host={string.Join(',', ports.Select(port => $"127.0.0.1:{port}"))};"
        + $"Username=osc;Password={Password};Database={database}";

    /// <summary>Makes an empty database, and gives its name.</summary>
    public string NewDatabase()
    {
        string name = $"osc{Interlocked.Increment(ref _databases)}";
        Execute("postgres", $"create database {name} owner osc");
        return name;
    }

    /// <summary>Gives the first value of the first row, if any.</summary>
    public object? Execute(string database, string sql)
    {
        using var connection = new NpgsqlConnection(
            $"Host=127.0.0.1;Port={Port};Username=postgres;Database={database};Pooling=false;Gss Encryption Mode=Disable");
        connection.Open();
        using var command = new NpgsqlCommand(sql, connection);
        return command.ExecuteScalar();
    }

    /// <summary>Changes a setting for the whole server, and waits until new sessions have it.</summary>
    public void Set(string name, string value)
    {
        Execute("postgres", $"alter system set {name} = '{value}'");
        Execute("postgres", "select pg_reload_conf()");
        Patience.Until($"{name} to be {value}", () => (string?)Execute("postgres", $"show {name}") == value);
    }

    /// <summary>Starts a replica, and makes every commit here wait for it.</summary>
    public PostgresCluster AddSynchronousReplica()
    {
        PostgresCluster replica = Started(replica => replica.Tool(
            "pg_basebackup", "-D", replica.Data, "-h", "127.0.0.1", "-p", Text(Port), "-U", "postgres", "-R", "-c", "fast",
            "--no-sync"));
        try
        {
            Set("synchronous_standby_names", "*");
            Patience.Until("the replica to be in step", () =>
                Execute("postgres", "select 1 from pg_stat_replication where sync_state = 'sync'") is not null);
            return replica;
        }
        catch
        {
            replica.Dispose();
            throw;
        }
    }

    public void Start() => Tool(
        "pg_ctl", "start", "-w", "-t", "120", "-D", Data, "-l", Path.Combine(_folder, "log"),
        "-o", $"-p {Text(Port)} -c listen_addresses=127.0.0.1 -c unix_socket_directories= "
            + "-c shared_buffers=32MB -c wal_keep_size=256MB");

    /// <summary>With no checkpoint, as in a crash.</summary>
    public void Crash() => Tool("pg_ctl", "stop", "-w", "-m", "immediate", "-D", Data);

    public void Promote() => Tool("pg_ctl", "promote", "-w", "-D", Data);

    public void Dispose()
    {
        if (File.Exists(Path.Combine(Data, "postmaster.pid")))
        {
            Crash();
        }

        if (Directory.Exists(_folder))
        {
            Directory.Delete(_folder, recursive: true);
        }
    }

    private static PostgresCluster Started(Action<PostgresCluster> fill)
    {
        var cluster = new PostgresCluster();
        try
        {
            fill(cluster);
            cluster.Start();
            return cluster;
        }
        catch
        {
            cluster.Dispose();
            throw;
        }
    }

    private static string Text(int number) => number.ToString(CultureInfo.InvariantCulture);

    // PostgreSQL refuses to run as root.
    private void Tool(string name, params string[] arguments) =>
        Run(Path.Combine(Programs ?? throw new InvalidOperationException(NotInstalled), name), arguments,
            Environment.IsPrivilegedProcess ? "postgres" : "");

    private void Run(string program, string[] arguments, string user = "")
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            UserName = user,
            WorkingDirectory = _folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using Process process = Process.Start(start)!;
        string said = process.StandardOutput.ReadToEnd() + process.StandardError.ReadToEnd();
        process.WaitForExit();
        if (process.ExitCode != 0)
        {
            throw new InvalidOperationException($"{Path.GetFileName(program)} failed: {said}");
        }
    }
}
