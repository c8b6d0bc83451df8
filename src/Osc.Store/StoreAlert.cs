namespace Osc.Store;

/// <summary>Something in the store that maintenance must hear of.</summary>
/// <param name="Code">One of the constants here.</param>
[Requirement("OSC-83")]
public sealed record StoreAlert(DateTimeOffset At, string Code, string Detail)
{
    public const string TornTail = "torn-tail";

    public const string JournalRepaired = "journal-repaired";

    public const string JournalDamaged = "journal-damaged";

    public const string HeadDamaged = "head-damaged";

    public const string SnapshotDamaged = "snapshot-damaged";

    public const string SnapshotFailed = "snapshot-failed";

    public const string SecondCopyRebuilt = "second-copy-rebuilt";

    public const string SecondCopyFailed = "second-copy-failed";

    public const string StandbyBarred = "standby-barred";

    /// <summary>As an event. Its number is 0, since the kernel counts only its own.</summary>
    public EventReport ToReport() =>
        new(EventId.StoreDamaged, 0, At, new Subject(
            "store", At), [new Reason(ReasonCode.Integrity, Code, Detail, "OSC-83", null)]);
}
