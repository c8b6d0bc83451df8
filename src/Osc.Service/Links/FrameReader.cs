using System.Runtime.CompilerServices;

namespace Osc.Service;

/// <summary>Cuts a byte stream into Class D frames, however it was split on the way.</summary>
internal sealed class FrameReader(Stream stream, int maxBodyLength)
{
    /// <summary>After so many reads with no wait it leaves the <see cref="SocketThread"/>, which other links need.</summary>
    private const int MostReadsInARow = 8;

    private byte[] _buffer = new byte[4096];
    private int _start;
    private int _end;
    private int _readsInARow;

    /// <summary>What is left of a body that is too long to keep, or -1.</summary>
    private long _skipping = -1;

    /// <summary>Waits for more bytes, and moves the frames given out so far. False at the end of the stream.</summary>
    [AsyncMethodBuilder(typeof(PoolingAsyncValueTaskMethodBuilder<>))]
    public async ValueTask<bool> FillAsync(CancellationToken closed)
    {
        _buffer.AsSpan(_start.._end).CopyTo(_buffer);
        (_start, _end) = (0, _end - _start);
        if (_end == _buffer.Length)
        {
            Array.Resize(ref _buffer, Math.Min(_buffer.Length * 2, maxBodyLength + ClassDFrame.Overhead));
        }

        if (_readsInARow == MostReadsInARow)
        {
            _readsInARow = 0;
            await Task.Yield();
        }

        ValueTask<int> reading = stream.ReadAsync(_buffer.AsMemory(_end), closed);
        _readsInARow = reading.IsCompleted ? _readsInARow + 1 : 0;
        int read = await reading;
        _end += read;
        return read > 0;
    }

    /// <summary>
    /// The next frame among the bytes so far. One that is too long is given out at once with no body, so that it can be
    /// refused without being held in memory.
    /// </summary>
    public ClassDScan Next(out ClassDFrame frame)
    {
        frame = default;
        if (_skipping >= 0 && SkipBody() is { } unfinished)
        {
            return unfinished;
        }

        ClassDScan scan = ClassDFrame.Read(_buffer.AsMemory(_start.._end), out frame);
        if (scan == ClassDScan.Frame)
        {
            _start += frame.Length;
        }
        else if (scan == ClassDScan.Incomplete && frame.Header.BodyLength > maxBodyLength)
        {
            _start += ClassDHeader.Length;
            _skipping = frame.Header.BodyLength;
            return ClassDScan.Frame;
        }

        return scan;
    }

    private ClassDScan? SkipBody()
    {
        int skipped = (int)Math.Min(_skipping, _end - _start);
        _start += skipped;
        _skipping -= skipped;
        if (_start == _end)
        {
            return ClassDScan.Incomplete;
        }

        _skipping = -1;
        return _buffer[_start++] == ClassDFrame.Etx ? null : ClassDScan.MissingEtx;
    }
}
