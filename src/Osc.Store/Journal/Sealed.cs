using System.Buffers.Binary;
using System.IO.Hashing;

namespace Osc.Store;

/// <summary>Bytes followed by their CRC-32.</summary>
[Requirement("OSC-81")]
[Requirement("OSC-106")]
internal static class Sealed
{
    public const int CrcSize = 4;

    public static byte[] Wrap(ReadOnlySpan<byte> content)
    {
        byte[] bytes = new byte[content.Length + CrcSize];
        content.CopyTo(bytes);
        Seal(bytes);
        return bytes;
    }

    /// <summary>Fills in the last four bytes.</summary>
    public static void Seal(Span<byte> bytes) =>
        BinaryPrimitives.WriteUInt32LittleEndian(bytes[^CrcSize..], Crc32.HashToUInt32(bytes[..^CrcSize]));

    /// <summary>Zeros are not intact, though the CRC of nothing is zero.</summary>
    [Requirement("OSC-82")]
    public static bool IsIntact(ReadOnlySpan<byte> bytes) =>
        bytes.Length > CrcSize
            && BinaryPrimitives.ReadUInt32LittleEndian(bytes[^CrcSize..]) == Crc32.HashToUInt32(bytes[..^CrcSize]);
}
