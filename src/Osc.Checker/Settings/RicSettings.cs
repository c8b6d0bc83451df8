namespace Osc.Checker;

/// <summary>The RIC's algorithm and what it covers. The default is CRC-32/AUTOSAR.</summary>
public sealed record RicSettings
{
    public uint Polynomial { get; init; } = 0xF4ACFB13;

    public uint Initial { get; init; } = 0xFFFFFFFF;

    public uint FinalXor { get; init; } = 0xFFFFFFFF;

    public bool Reflected { get; init; } = true;

    /// <summary>The CRC of the text 123456789. It catches a mistyped parameter, and is the self-test's known answer.</summary>
    public uint Check { get; init; } = 0x1697D06A;

    /// <summary>Covered first, so that the BOS cannot make a RIC by mistake.</summary>
    public ValueList<byte> Secret { get; init; }

    public bool CoversType { get; init; } = true;

    public bool CoversDestination { get; init; } = true;

    /// <summary>Leaves the secret out.</summary>
    public override string ToString() => $"CRC-32 with polynomial {Polynomial:X8}";
}
