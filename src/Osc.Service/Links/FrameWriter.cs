using System.Buffers;

namespace Osc.Service;

/// <summary>Numbers frames and gathers them, so that an ACK and the answer that follows it leave in one write.</summary>
internal sealed class FrameWriter(Stream stream)
{
    private ArrayBufferWriter<byte> _gathering = new(1024);
    private ArrayBufferWriter<byte> _writing = new(1024);
    private uint _lastCommId;

    public int GatheredBytes => _gathering.WrittenCount;

    /// <summary>Adds a frame under the next COMMID, and returns that.</summary>
    public uint Add(ClassDType type, ReadOnlySpan<byte> body)
    {
        _lastCommId = ClassDFrame.CommIdAfter(_lastCommId);
        Add(_lastCommId, type, body);
        return _lastCommId;
    }

    /// <summary>Adds a frame under a COMMID that it had before.</summary>
    public void Add(uint commId, ClassDType type, ReadOnlySpan<byte> body) =>
        _gathering.Advance(ClassDFrame.Write(_gathering.GetSpan(ClassDFrame.Overhead + body.Length), commId, type, body));

    /// <summary>Writes what was gathered. Frames may be added meanwhile, but only one write may be under way.</summary>
    public ValueTask WriteAsync()
    {
        (_gathering, _writing) = (_writing, _gathering);
        _gathering.ResetWrittenCount();
        return stream.WriteAsync(_writing.WrittenMemory);
    }
}
