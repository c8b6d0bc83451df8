namespace Osc.Service;

/// <summary>
/// How long to wait, after a flush, for the senders that it has answered. A link has one message in flight, so without the wait
/// the links fall into two groups that take turns at the disk, and a slow disk serves half as many.
/// </summary>
[Requirement("OSC-102")]
internal sealed class Gathering
{
    /// <summary>A quicker disk is better kept busy while the next messages are decided.</summary>
    private static readonly TimeSpan Slow = TimeSpan.FromMilliseconds(2);

    private static readonly TimeSpan Longest = TimeSpan.FromMilliseconds(10);

    private TimeSpan _last;

    public TimeSpan Patience { get; private set; }

    public void Flushed(TimeSpan took)
    {
        // One slow flush says little about the next.
        TimeSpan usual = Shorter(took, _last);
        _last = took;
        Patience = usual < Slow ? TimeSpan.Zero : Shorter(usual / 2, Longest);
    }

    private static TimeSpan Shorter(TimeSpan a, TimeSpan b) => a < b ? a : b;
}
