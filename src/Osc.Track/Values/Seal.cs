using System.Numerics;

namespace Osc.Track;

/// <summary>A running CRC-32C over values in memory, to notice when they change by themselves. Never stored.</summary>
public readonly record struct Seal(uint Value)
{
    public static Seal Start => new(uint.MaxValue);

    public Seal With(long number) => new(BitOperations.Crc32C(Value, unchecked((ulong)number)));

    public Seal With(bool flag) => With(flag ? 1 : 0);

    public Seal With(string text)
    {
        Seal seal = With(text.Length);
        foreach (char letter in text)
        {
            seal = new(BitOperations.Crc32C(seal.Value, letter));
        }

        return seal;
    }

    public Seal With(Milepost milepost) => With(milepost.Prefix).With(milepost.Units).With(milepost.Suffix);

    public Seal With(Segment segment) => With(segment.Subdivision).With(segment.Track).With(segment.From).With(segment.To);
}
