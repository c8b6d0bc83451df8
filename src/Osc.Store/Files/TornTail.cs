using System.Buffers.Binary;

namespace Osc.Store;

/// <summary>Tells the remains of a write that was never flushed from a record that was flushed and then damaged.</summary>
internal static class TornTail
{
    private const int Sector = 512;

    /// <param name="rest">The bytes after the last good record of the last segment.</param>
    /// <param name="offset">Where they start in the file.</param>
    /// <param name="sequence">The record that should be there.</param>
    public static bool IsTorn(ReadOnlySpan<byte> rest, long offset, long sequence)
    {
        // A group is written only once the one before it is flushed.
        if (HasLaterGroup(rest, sequence))
        {
            return false;
        }

        // A cut write leaves a record short, or with sectors unwritten. One that is all there was damaged afterwards.
        int size = Frame.Read(rest)?.Size ?? EndOf(rest, sequence);
        return size == 0 || size > rest.Length || !rest[(size - 2)..].ContainsAnyExcept((byte)0)
            || HasBlankSector(rest, offset, size);
    }

    private static bool HasLaterGroup(ReadOnlySpan<byte> rest, long sequence)
    {
        for (int at = 0; at <= rest.Length - Frame.HeaderSize; at++)
        {
            long number = BinaryPrimitives.ReadInt64LittleEndian(rest[at..]);
            if (number > sequence && number - sequence <= rest.Length && Frame.Read(rest[at..]) is { } frame
                && frame.Sequence - frame.PlaceInGroup > sequence)
            {
                return true;
            }
        }

        return false;
    }

    private static int EndOf(ReadOnlySpan<byte> rest, long sequence)
    {
        Span<byte> mark = stackalloc byte[8];
        BinaryPrimitives.WriteInt64LittleEndian(mark, Frame.EndMark(sequence));
        return rest.IndexOf(mark) is var at and >= 0 ? at + mark.Length : 0;
    }

    private static bool HasBlankSector(ReadOnlySpan<byte> rest, long offset, int size)
    {
        for (int from = 0, to = Sector - (int)(offset % Sector); from < size; from = to, to += Sector)
        {
            if (!rest[from..Math.Min(to, rest.Length)].ContainsAnyExcept((byte)0))
            {
                return true;
            }
        }

        return false;
    }
}
