using System.Net.Sockets;
using Npgsql;

namespace Osc.Store;

/// <summary>The database cannot be used now, and may be later.</summary>
/// <param name="isLasting">Waiting will not help by itself: a wrong password, say, or an unsafe setting.</param>
internal sealed class JournalUnreachableException(string message, Exception? cause = null, bool isLasting = false)
    : IOException(message, cause)
{
    public bool IsLasting { get; } = isLasting;
}

/// <summary>One connection, opened when it is first needed and again after a failure. One statement runs at a time.</summary>
/// <param name="isOfNode">A node gives up sooner than Npgsql would by default, since it tries again by itself.</param>
internal sealed class PostgresSession(string connectionString, bool isOfNode = false) : IDisposable
{
    private readonly Lock _lock = new();
    private NpgsqlDataSource? _source;
    private NpgsqlConnection? _connection;
    private string? _warning;

    /// <summary>False where the session holds a lock, which a new connection would not.</summary>
    public bool MayReconnect { get; set; } = true;

    public int Execute(string sql, params object[] values) => Run(sql, values, static command => command.ExecuteNonQuery());

    public List<T> Rows<T>(string sql, Func<NpgsqlDataReader, T> read, params object[] values) => Run(sql, values, command =>
    {
        var rows = new List<T>();
        using NpgsqlDataReader reader = command.ExecuteReader();
        while (reader.Read())
        {
            rows.Add(read(reader));
        }

        return rows;
    });

    public T Value<T>(string sql, params object[] values) => Rows(sql, static row => row.GetFieldValue<T>(0), values)[0];

    public void Dispose()
    {
        lock (_lock)
        {
            MayReconnect = false;
            Close();
            _source?.Dispose();
        }
    }

    private static NpgsqlDataSource SourceOf(string connectionString, bool isOfNode)
    {
        var defaults = new NpgsqlConnectionStringBuilder();
        try
        {
            var builder = new NpgsqlSlimDataSourceBuilder(connectionString);
            NpgsqlConnectionStringBuilder settings =
                builder.EnableArrays().EnableTransportSecurity().EnableIntegratedSecurity().ConnectionStringBuilder;
            (settings.Pooling, settings.Multiplexing, settings.Enlist, settings.MaxAutoPrepare) = (false, false, false, 16);
            settings.ApplicationName ??= "osc";
            if (isOfNode)
            {
                settings.Timeout = settings.Timeout == defaults.Timeout ? 3 : settings.Timeout;
                settings.CommandTimeout = settings.CommandTimeout == defaults.CommandTimeout ? 10 : settings.CommandTimeout;
            }

            // A commit that is cancelled while it waits for a replica reports success. So break the connection instead.
            settings.CancellationTimeout = -1;
            if (settings.GssEncryptionMode == GssEncryptionMode.Prefer)
            {
                // Trying it prints errors where Kerberos is not installed. It can still be required.
                settings.GssEncryptionMode = GssEncryptionMode.Disable;
            }

            if (settings.Host?.Contains(',', StringComparison.Ordinal) == true)
            {
                (settings.TargetSessionAttributes, settings.HostRecheckSeconds) = ("primary", 0);
            }

            return builder.Build();
        }
        catch (Exception e) when (e is ArgumentException or FormatException or KeyNotFoundException or NotSupportedException)
        {
            // The cause is left out, since it may quote the password.
            throw new InputException("--journal is not an Npgsql connection string, such as Host=db1;Database=osc;Username=osc.");
        }
    }

    private T Run<T>(string sql, object[] values, Func<NpgsqlCommand, T> run)
    {
        lock (_lock)
        {
            try
            {
#pragma warning disable CA2100 // Every statement is a constant of this assembly, and values travel as parameters.
                using var command = new NpgsqlCommand(sql, Connect());
#pragma warning restore CA2100
                Array.ForEach(values, value => command.Parameters.Add(new NpgsqlParameter { Value = value }));
                _warning = null;
                T result = run(command);

                // Only a warning tells that a commit has stopped waiting for its replica.
                return _warning is null ? result : throw new NpgsqlException($"it warned: {_warning}");
            }
            catch (Exception e) when (e is NpgsqlException or TimeoutException or SocketException or InvalidOperationException)
            {
                Close();
                bool lasting = e is PostgresException { SqlState: ['2', '8', ..] or ['3', 'D' or 'F', ..] or ['4', '2', ..] };
                throw new JournalUnreachableException($"The journal's database cannot be used: {e.Message}", e, lasting);
            }
        }
    }

    private NpgsqlConnection Connect()
    {
        if (_connection is null)
        {
            _connection = MayReconnect
                ? (_source ??= SourceOf(connectionString, isOfNode)).OpenConnection()
                : throw new NpgsqlException("the connection has been closed");
            _connection.Notice += (_, notice) =>
                _warning = notice.Notice.InvariantSeverity == "WARNING" ? notice.Notice.MessageText : _warning;
        }

        return _connection;
    }

    private void Close()
    {
        _connection?.Dispose();
        _connection = null;
    }
}
