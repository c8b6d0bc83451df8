using Microsoft.Win32.SafeHandles;

namespace Osc.Store.Tests;

internal sealed class FailingDisk : QuickDisk
{
    public bool FlushFails { get; set; }

    /// <summary>Files whose path holds this text get half of each write, and then an error.</summary>
    public string? FullFor { get; set; }

    public override void Write(string path, SafeFileHandle file, ReadOnlySpan<byte> bytes, long offset)
    {
        bool full = FullFor is { } name && path.Contains(name, StringComparison.Ordinal);
        base.Write(path, file, full ? bytes[..(bytes.Length / 2)] : bytes, offset);
        if (full)
        {
            throw new IOException("No space left on device");
        }
    }

    public override void Flush(string path, SafeFileHandle file)
    {
        if (FlushFails)
        {
            throw new IOException("Input/output error");
        }
    }
}
