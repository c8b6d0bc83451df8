namespace Osc.Messages;

/// <summary>What the header says that the footer holds.</summary>
public enum IntegrityKind
{
    None = 0,
    Crc = 1,

    /// <summary>A value such as an HMAC, which only the two ends can verify.</summary>
    Application = 2,

    Reserved = 3,
}

/// <summary>The header of an EMP version 4 message (AAR S-9354).</summary>
/// <param name="Type">The number on the wire.</param>
/// <param name="Time">
/// Seconds: since 1970 if <see cref="TimeIsAbsolute"/>, else since the sender's last message. 0 is no time.
/// </param>
public sealed record EmpHeader(ushort Type, byte Version, uint Number, uint Time, EmpAddress Source, EmpAddress Destination)
{
    public bool TimeIsAbsolute { get; init; } = true;

    public bool Encrypted { get; init; }

    public bool Compressed { get; init; }

    public IntegrityKind Integrity { get; init; } = IntegrityKind.Crc;

    public ushort TimeToLive { get; init; }

    public ushort QualityOfService { get; init; }

    /// <summary>Null where the sender gave no time, or a relative one.</summary>
    public DateTimeOffset? SentAt => TimeIsAbsolute && Time != 0 ? DateTimeOffset.FromUnixTimeSeconds(Time) : null;
}
