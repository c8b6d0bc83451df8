namespace Osc.Store.Tests;

/// <summary>One server for the tests that need only a database of their own. It starts when the first of them asks.</summary>
public sealed class Databases : IDisposable
{
    private readonly Lazy<PostgresCluster> _cluster = new(PostgresCluster.Create);

    public PostgresCluster Cluster
    {
        get
        {
            Skip.IfNot(PostgresCluster.IsInstalled, PostgresCluster.NotInstalled);
            return _cluster.Value;
        }
    }

    internal Database New() => new(Cluster, Cluster.NewDatabase());

    public void Dispose()
    {
        if (_cluster.IsValueCreated)
        {
            _cluster.Value.Dispose();
        }
    }
}

internal sealed record Database(PostgresCluster Cluster, string Name)
{
    public string Connection => PostgresCluster.ConnectionString(Name, Cluster.Port);

    public object? Execute(string sql) => Cluster.Execute(Name, sql);
}

[CollectionDefinition(nameof(Databases))]
public sealed class DatabaseUsers : ICollectionFixture<Databases>;
