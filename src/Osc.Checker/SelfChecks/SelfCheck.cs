using System.Diagnostics.CodeAnalysis;

namespace Osc.Checker;

/// <summary>The checker has found a fault in itself. It latches the safe state.</summary>
internal sealed class SelfCheckException(string message) : Exception(message);

/// <summary>Assertions that stay on in production.</summary>
internal static class SelfCheck
{
    public static void That([DoesNotReturnIf(false)] bool holds, string otherwise)
    {
        if (!holds)
        {
            throw new SelfCheckException(otherwise);
        }
    }

    [Requirement("OSC-107", "track-crc")]
    public static void TrackIsIntact(Extent extent)
    {
        foreach (Stretch stretch in extent.Stretches)
        {
            BlockIsIntact(stretch.Block);
        }
    }

    public static void BlockIsIntact(Block block)
    {
        if (!block.IsIntact)
        {
            throw new SelfCheckException($"the CRC of the track data of {block} is wrong");
        }
    }
}
