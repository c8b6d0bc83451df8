using Microsoft.Win32.SafeHandles;
using Osc.Store;

namespace Osc.Service.Tests;

/// <summary>A real disk whose flushes can be slowed, stalled or made to fail.</summary>
internal sealed class FaultyDisk : Disk
{
    private volatile TaskCompletionSource? _stall;
    private int _stalled;

    public bool IsFull { get; set; }

    public TimeSpan Delay { get; set; }

    public bool HasStalledAFlush => Volatile.Read(ref _stalled) > 0;

    public void Stall() => _stall = new TaskCompletionSource();

    public void Resume() => _stall?.TrySetResult();

    public override void Flush(string path, SafeFileHandle file)
    {
        if (_stall is { } stall)
        {
            Interlocked.Increment(ref _stalled);
            stall.Task.Wait();
        }

        if (IsFull)
        {
            throw new IOException("No space left on device");
        }

        Thread.Sleep(Delay);
        base.Flush(path, file);
    }
}
