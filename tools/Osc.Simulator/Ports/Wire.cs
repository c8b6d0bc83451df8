using System.Buffers.Binary;
using System.IO.Hashing;
using Osc.Messages;

namespace Osc.Simulator;

/// <summary>Messages as bytes in the reference profile, and the harm that bytes come to.</summary>
internal static class Wire
{
    public static byte[] Encode(Traffic traffic)
    {
        Stamp stamp = traffic.Stamp!.Value;
        byte[] bytes = Profile.Reference.Encode(traffic.Body!, new Envelope(traffic.Locomotive, stamp.Number, stamp.Time));
        return traffic.Damage?.Invoke(bytes) ?? bytes;
    }

    public static Input ToInput(Traffic traffic) => traffic.Input ?? new EmpInput(Encode(traffic));

    public static OfficeMessage? Decode(byte[] bytes) => Profile.Reference.Decode(bytes).Message as OfficeMessage;

    /// <param name="where">How far into the body, from 0 to 1.</param>
    public static byte[] Flip(byte[] message, double where, int bit)
    {
        byte[] flipped = [.. message];
        Span<byte> body = flipped.AsSpan(Ric.BodyOf(message)!.Value);
        body[(int)(where * body.Length)] ^= (byte)(1 << bit);
        return flipped;
    }

    /// <summary>Flips a bit before the footer is computed, so that only the RIC can show it.</summary>
    public static byte[] Garble(byte[] message, double where, int bit) => Reseal(Flip(message, where, bit));

    public static byte[] Reseal(byte[] message)
    {
        BinaryPrimitives.WriteUInt32BigEndian(message.AsSpan(^4), Crc32.HashToUInt32(message.AsSpan(..^4)));
        return message;
    }
}
