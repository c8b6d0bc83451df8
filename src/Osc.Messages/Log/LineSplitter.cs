using System.Text;

namespace Osc.Messages;

/// <summary>One line, without its end. The bytes are good only until the next line is read.</summary>
/// <param name="Fault">Why there are no bytes.</param>
internal readonly record struct RawLine(long Number, ReadOnlyMemory<byte> Bytes, string? Fault = null)
{
    /// <summary>Without spaces round it, nor the byte-order mark that joining two files leaves in the middle.</summary>
    public ReadOnlyMemory<byte> Content => Bytes[(Bytes.Span.StartsWith(Encoding.UTF8.Preamble) ? 3 : 0)..].Trim(" \t\f\v"u8);

    public bool IsBlankOrComment => Fault is null && Content.Span is [] or [(byte)'#', ..];
}

/// <summary>
/// Cuts UTF-8 into lines at LF, CRLF or CR, in bounded memory, and hands each over as soon as its end has come.
/// </summary>
internal sealed class LineSplitter
{
    private readonly Stream _stream;
    private byte[] _buffer = new byte[1 << 16];
    private int _start, _scanned, _end;
    private string? _failure;

    private LineSplitter(Stream stream) => _stream = stream;

    public static IEnumerable<RawLine> Split(Stream utf8) => new LineSplitter(utf8).Lines();

    private IEnumerable<RawLine> Lines()
    {
        long number = 1;
        bool afterReturn = false, skipping = false;
        do
        {
            while (_buffer.AsSpan(_scanned.._end).IndexOfAny((byte)'\n', (byte)'\r') is >= 0 and int found)
            {
                int end = _scanned + found;
                if (!(afterReturn && end == _start && _buffer[end] == '\n'))
                {
                    if (!skipping)
                    {
                        yield return new RawLine(number, _buffer.AsMemory(_start..end));
                    }

                    (number, skipping) = (number + 1, false);
                }

                afterReturn = _buffer[end] == '\r';
                _start = _scanned = end + 1;
            }

            _scanned = _end;
            afterReturn &= _start == _end;
            if (!skipping && _end - _start > MessageLimits.TextBytes)
            {
                skipping = true;
                yield return new RawLine(
                    number, default, $"the line is longer than the limit of {MessageLimits.TextBytes:N0} bytes");
            }

            _start = skipping ? _end : _start;
        }
        while (Fill());

        if (_failure is not null || _start < _end)
        {
            yield return new RawLine(number, _failure is null ? _buffer.AsMemory(_start.._end) : default, _failure);
        }
    }

    private bool Fill()
    {
        if (_end == _buffer.Length)
        {
            byte[] next = _start == 0 ? new byte[Math.Min(2 * _buffer.Length, MessageLimits.TextBytes + 1)] : _buffer;
            _buffer.AsSpan(_start.._end).CopyTo(next);
            (_buffer, _end, _scanned, _start) = (next, _end - _start, _end - _start, 0);
        }

        try
        {
            int read = _stream.Read(_buffer.AsSpan(_end));
            _end += read;
            return read > 0;
        }
        catch (Exception e) when (e is InvalidDataException or DecoderFallbackException)
        {
            _failure = $"the file is damaged from about here, and the rest cannot be read: {e.Message}";
            return false;
        }
    }
}
