namespace Osc.Messages;

/// <summary>
/// Any 32-bit CRC, by the parameters of the CRC catalogues. Input and output are reflected together or not at all.
/// </summary>
public sealed class Crc32Algorithm
{
    private readonly uint[] _table = new uint[256];

    /// <param name="polynomial">In normal form, without the top bit: 04C11DB7 for EMP's.</param>
    public Crc32Algorithm(uint polynomial, uint initial, uint finalXor, bool reflected)
    {
        (Polynomial, Initial, FinalXor, Reflected) = (polynomial, initial, finalXor, reflected);
        for (uint value = 0; value < _table.Length; value++)
        {
            uint entry = reflected ? Reverse(value) : value << 24;
            for (int bit = 0; bit < 8; bit++)
            {
                entry = (entry << 1) ^ (entry >> 31 == 0 ? 0 : polynomial);
            }

            _table[value] = reflected ? Reverse(entry) : entry;
        }
    }

    public static Crc32Algorithm Autosar { get; } = new(0xF4ACFB13, uint.MaxValue, uint.MaxValue, reflected: true);

    public uint Polynomial { get; }

    public uint Initial { get; }

    public uint FinalXor { get; }

    public bool Reflected { get; }

    /// <summary>The register before any byte, for data in pieces: <c>Finish(Append(Append(Start, a), b))</c>.</summary>
    public uint Start => Reflected ? Reverse(Initial) : Initial;

    public uint Compute(ReadOnlySpan<byte> data) => Finish(Append(Start, data));

    public uint Append(uint register, ReadOnlySpan<byte> data)
    {
        uint[] table = _table;
        if (Reflected)
        {
            foreach (byte next in data)
            {
                register = table[(register ^ next) & 0xFF] ^ (register >> 8);
            }
        }
        else
        {
            foreach (byte next in data)
            {
                register = table[(register >> 24) ^ next] ^ (register << 8);
            }
        }

        return register;
    }

    public uint Finish(uint register) => register ^ FinalXor;

    private static uint Reverse(uint value)
    {
        uint reversed = 0;
        for (int bit = 0; bit < 32; bit++, value >>= 1)
        {
            reversed = (reversed << 1) | (value & 1);
        }

        return reversed;
    }
}
