using System.Buffers;
using System.Text;

namespace Osc.Store;

/// <summary>Writes stored values: numbers in groups of seven bits, lowest first; text and bytes after their length.</summary>
internal sealed class PayloadWriter
{
    private readonly ArrayBufferWriter<byte> _bytes = new(512);

    public ReadOnlySpan<byte> Written => _bytes.WrittenSpan;

    public PayloadWriter Number(long value)
    {
        Span<byte> span = _bytes.GetSpan(10);
        int length = 0;
        ulong rest = (ulong)value;
        for (; rest >= 0x80; rest >>= 7)
        {
            span[length++] = (byte)(rest | 0x80);
        }

        span[length++] = (byte)rest;
        _bytes.Advance(length);
        return this;
    }

    /// <summary>For numbers that are never negative.</summary>
    public PayloadWriter Optional(long? value) => Number(value + 1 ?? 0);

    public PayloadWriter Optional(string? text) => text is null ? Flag(false) : Flag(true).Text(text);

    public PayloadWriter Flag(bool value) => Number(value ? 1 : 0);

    public PayloadWriter Time(DateTimeOffset time) => Number(time.UtcTicks);

    public PayloadWriter Text(string text)
    {
        Number(Encoding.UTF8.GetByteCount(text));
        Encoding.UTF8.GetBytes(text, _bytes);
        return this;
    }

    public PayloadWriter Bytes(ReadOnlySpan<byte> bytes)
    {
        Number(bytes.Length);
        _bytes.Write(bytes);
        return this;
    }

    public PayloadWriter Hash(Digest digest)
    {
        digest.Write(_bytes.GetSpan(Digest.Size));
        _bytes.Advance(Digest.Size);
        return this;
    }

    public PayloadWriter Point(ChainPoint point) => Number(point.Sequence).Hash(point.Hash);

    public PayloadWriter List<T>(IReadOnlyList<T> items, Action<PayloadWriter, T> write)
    {
        Number(items.Count);
        for (int i = 0; i < items.Count; i++)
        {
            write(this, items[i]);
        }

        return this;
    }

    /// <summary>Hands over what was written, and starts again.</summary>
    public byte[] Take()
    {
        byte[] bytes = _bytes.WrittenSpan.ToArray();
        Clear();
        return bytes;
    }

    /// <summary>Starts again in the same memory.</summary>
    public void Clear() => _bytes.ResetWrittenCount();
}
