using System.Text;

namespace Osc.Store;

/// <summary>Reads what <see cref="PayloadWriter"/> wrote. Anything else is an <see cref="InvalidDataException"/>.</summary>
internal sealed class PayloadReader(ReadOnlyMemory<byte> bytes)
{
    private int _at;

    /// <summary>What has not been read.</summary>
    public ReadOnlyMemory<byte> Rest => bytes[_at..];

    public long Number()
    {
        ulong value = 0;
        ReadOnlySpan<byte> all = bytes.Span;
        for (int shift = 0; shift < 64; shift += 7)
        {
            Need(1);
            byte next = all[_at++];
            value |= (ulong)(next & 0x7F) << shift;
            if (next < 0x80)
            {
                return (long)value;
            }
        }

        throw new InvalidDataException("a number has no end");
    }

    public long? OptionalNumber() => Number() is var value and not 0 ? value - 1 : null;

    public string? OptionalText() => Flag() ? Text() : null;

    public bool Flag() => Number() != 0;

    public DateTimeOffset Time() => Number() is var ticks and >= 0 && ticks <= DateTimeOffset.MaxValue.UtcTicks
        ? new DateTimeOffset(ticks, TimeSpan.Zero)
        : throw new InvalidDataException("a time is out of range");

    public string Text() => CommonText.Of(Bytes().Span, Encoding.UTF8);

    public ReadOnlyMemory<byte> Bytes() => Take(Number());

    public Digest Hash() => Digest.Read(Take(Digest.Size).Span);

    public ChainPoint Point() => new(Number(), Hash());

    public T[] List<T>(Func<PayloadReader, T> read) => List(read, static (reader, read) => read(reader));

    public T[] List<TWith, T>(TWith with, Func<PayloadReader, TWith, T> read)
    {
        long count = Number();
        Need(count);
        T[] items = count == 0 ? [] : new T[count];
        for (int i = 0; i < items.Length; i++)
        {
            items[i] = read(this, with);
        }

        return items;
    }

    private ReadOnlyMemory<byte> Take(long length)
    {
        Need(length);
        _at += (int)length;
        return bytes[(_at - (int)length).._at];
    }

    private void Need(long length)
    {
        if (length < 0 || length > bytes.Length - _at)
        {
            throw new InvalidDataException("it ends too soon");
        }
    }
}
