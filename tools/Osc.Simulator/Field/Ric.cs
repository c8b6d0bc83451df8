using System.Buffers.Binary;
using System.Text;
using Osc.Messages;

namespace Osc.Simulator;

/// <summary>A locomotive's own check of the RIC under the default settings. It reads the EMP envelope itself.</summary>
internal static class Ric
{
    private const int FixedHeader = 17;
    private const int VariableSizeAt = 16;
    private const int Footer = 4;

    private static readonly uint[] Table = [.. Enumerable.Range(0, 256).Select(value => Reduce((uint)value))];

    /// <summary>CRC-32/AUTOSAR.</summary>
    public static uint Crc(ReadOnlySpan<byte> bytes)
    {
        uint crc = uint.MaxValue;
        foreach (byte value in bytes)
        {
            crc = Table[(byte)(crc ^ value)] ^ (crc >> 8);
        }

        return ~crc;
    }

    /// <summary>The locomotive puts in its own address, so a message meant for another fails.</summary>
    public static bool Verifies(byte[] message, Locomotive? receiver) =>
        BodyOf(message) is { } body
        && BinaryPrimitives.ReadUInt32BigEndian(message.AsSpan(body)[^4..]) == Of(message, body, receiver);

    /// <summary>Signs without a look, as an office with no checker would.</summary>
    public static byte[] Forge(byte[] message, Locomotive? receiver)
    {
        if (BodyOf(message) is not { } body)
        {
            return message;
        }

        byte[] signed = [.. message];
        BinaryPrimitives.WriteUInt32BigEndian(signed.AsSpan(body)[^4..], Of(message, body, receiver));
        return Wire.Reseal(signed);
    }

    public static Range? BodyOf(byte[] message)
    {
        int start = message.Length > FixedHeader ? FixedHeader + message[VariableSizeAt] : int.MaxValue;
        return start <= message.Length - Footer - 4 ? start..^Footer : null;
    }

    private static uint Of(byte[] message, Range body, Locomotive? receiver)
    {
        string address = receiver is { } to ? $"{to.Owner}.l.{to.Initials}.{to.Number}:itc".ToLowerInvariant() : "";
        uint ric = Crc(
            [message[1], message[2], .. Encoding.ASCII.GetBytes(address), 0, .. message.AsSpan(body)[..^4], 255, 255, 255, 255]);
        return ric is 0 or uint.MaxValue ? 0x5A5A5A5A : ric;
    }

    private static uint Reduce(uint value)
    {
        const uint ReflectedPolynomial = 0xC8DF352F;
        for (int bit = 0; bit < 8; bit++)
        {
            value = (value & 1) == 0 ? value >> 1 : (value >> 1) ^ ReflectedPolynomial;
        }

        return value;
    }
}
