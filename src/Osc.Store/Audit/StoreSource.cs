namespace Osc.Store;

/// <summary>A store to read, whether or not the service is running on it.</summary>
/// <param name="Folder">The data folder. It may be left out where <see cref="Journal"/> is given.</param>
public sealed record StoreSource(string? Folder)
{
    /// <summary>The Npgsql connection string of a shared journal.</summary>
    public string? Journal { get; init; }

    /// <summary>The folder that old segments were archived to, to read them too.</summary>
    public string? Archive { get; init; }

    /// <summary>Told what the reader should know, such as that archived records are left out.</summary>
    public Action<string>? OnNote { get; init; }

    /// <summary>Leaves out the connection string, which may hold a password.</summary>
    public override string ToString() => Folder ?? "the shared journal";
}
