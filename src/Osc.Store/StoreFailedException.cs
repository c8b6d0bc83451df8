namespace Osc.Store;

/// <summary>
/// The journal takes no more records from this process. Whatever was not flushed must not be sent or acknowledged.
/// </summary>
public sealed class StoreFailedException(string message, Exception? cause = null) : IOException(message, cause);
