using System.Buffers;
using Osc.Files;

namespace Osc.Messages;

/// <summary>Collects a message body. It writes whatever fits a field's width: ranges are for the reader to judge.</summary>
internal sealed class BodyWriter(Envelope envelope)
{
    private readonly ArrayBufferWriter<byte> _bytes = new(256);
    private readonly Stack<string> _path = new();

    /// <summary>The source of neutral railroads and locomotives.</summary>
    public Envelope Envelope { get; } = envelope;

    public ReadOnlySpan<byte> Body => _bytes.WrittenSpan;

    public static long Largest(int width) => (1L << (8 * width)) - 1;

    public void Enter(string name) => _path.Push(name);

    public void Leave() => _path.Pop();

    public InputException Error(string cause) =>
        new($"{_path.Aggregate("", (inner, outer) => FieldPath.Join(outer, inner))}: {cause}");

    public void Bytes(ReadOnlySpan<byte> bytes)
    {
        // Twice the limit, so that a message somewhat too long can be made, and the checker be seen to refuse it.
        if (Body.Length + bytes.Length > 2 * MessageLimits.EmpBytes)
        {
            throw Error($"the message is far longer than the limit of {MessageLimits.EmpBytes:N0} bytes");
        }

        _bytes.Write(bytes);
    }

    public void Number(long number, int width, string what = "")
    {
        if (number < 0 || number > Largest(width))
        {
            throw Error($"{what}{number} cannot be encoded: the field carries 0 to {Largest(width)}");
        }

        Span<byte> bytes = stackalloc byte[sizeof(long)];
        System.Buffers.Binary.BinaryPrimitives.WriteInt64BigEndian(bytes, number);
        Bytes(bytes[^width..]);
    }
}
