namespace Osc.Files;

/// <summary>Shows the first bytes of a stream that cannot seek, then reads on from the start.</summary>
internal sealed class PeekedStream : Stream
{
    private readonly Stream _source;
    private ReadOnlyMemory<byte> _head;

    public PeekedStream(Stream source)
    {
        _source = source;
        byte[] head = new byte[4];
        _head = head.AsMemory(0, source.ReadAtLeast(head, head.Length, throwOnEndOfStream: false));
    }

    public ReadOnlySpan<byte> Head => _head.Span;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    public void Skip(int count) => _head = _head[count..];

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override int Read(Span<byte> buffer)
    {
        if (_head.IsEmpty)
        {
            return _source.Read(buffer);
        }

        int count = Math.Min(buffer.Length, _head.Length);
        _head.Span[..count].CopyTo(buffer);
        Skip(count);
        return count;
    }

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            _source.Dispose();
        }

        base.Dispose(disposing);
    }
}
