namespace Osc.Checker;

public enum ArchiveCause
{
    Replaced,
    RolledUp,

    /// <summary>The train has rolled up to the To limit.</summary>
    Cleared,
    Voided,

    /// <summary>The train refused the void. Only the void leaves the active list.</summary>
    VoidRefused,
    Terminated,
    Cancelled,
    Expired,
}

/// <summary>A record as it was when it left an active list.</summary>
public abstract record ArchiveEntry(ArchiveCause Cause);

[Requirement("OSC-11")]
public sealed record ArchivedPtcea(ArchiveCause Cause, Ptcea Ptcea) : ArchiveEntry(Cause);

[Requirement("OSC-13")]
public sealed record ArchivedCadAuthority(ArchiveCause Cause, CadAuthority Authority) : ArchiveEntry(Cause);

public sealed record ArchivedBulletin(ArchiveCause Cause, Bulletin Bulletin) : ArchiveEntry(Cause);
