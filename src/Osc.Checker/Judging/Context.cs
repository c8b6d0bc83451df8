namespace Osc.Checker;

/// <summary>What a rule may read.</summary>
/// <param name="Received">Null for a message from CAD or the Manager.</param>
internal sealed record Context(
    TrackDatabase Track, CheckerSettings Settings, Ledger Ledger, DateTimeOffset Now, Received? Received = null);
