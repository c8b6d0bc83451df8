namespace Osc.Messages;

/// <summary>A place in a message body, and the first fault found in it.</summary>
internal ref struct BodyReader(ReadOnlySpan<byte> body)
{
    private readonly ReadOnlySpan<byte> _body = body;
    private string _field = "";
    private string _detail = "";

    public int Position { get; private set; }

    public readonly ReadOnlySpan<byte> Rest => _body[Position..];

    public readonly MessageFault Fault => MessageFault.Malformed(_field, _detail);

    public bool TryTake(long count, out ReadOnlySpan<byte> bytes)
    {
        if (count < 0 || count > Rest.Length)
        {
            bytes = default;
            return Fail("the body ends before this field does");
        }

        bytes = Rest[..(int)count];
        Position += bytes.Length;
        return true;
    }

    /// <summary>Big-endian, of at most seven bytes.</summary>
    public bool TryNumber(int width, out long number)
    {
        number = 0;
        bool taken = TryTake(width, out ReadOnlySpan<byte> bytes);
        foreach (byte next in bytes)
        {
            number = (number << 8) | next;
        }

        return taken;
    }

    public bool Fail(string detail)
    {
        _detail = detail;
        return false;
    }

    /// <summary>Names the field or list entry round the fault, so that a path is built only on the way out of one.</summary>
    public bool FailIn(string outer)
    {
        _field = FieldPath.Join(outer, _field);
        return false;
    }
}
