namespace Osc.Service;

/// <summary>
/// The kernel's time never runs backwards, so one reading of a clock that has leapt ahead would stay in the journal for
/// good, and make every later message stale. This compares the wall clock with the steady one, and withholds such a reading.
/// </summary>
/// <param name="limit">Zero trusts any reading.</param>
[Requirement("DR-47")]
internal sealed class ClockGuard(TimeProvider clock, TimeSpan limit)
{
    private (DateTimeOffset Wall, long Steady) _trusted = (clock.GetUtcNow(), clock.GetTimestamp());

    /// <summary>Why the last reading was withheld, or null.</summary>
    public string? Fault { get; private set; }

    /// <summary>In whole milliseconds, so that it survives any export, and never before <paramref name="latest"/>.</summary>
    public DateTimeOffset Read(DateTimeOffset latest)
    {
        (DateTimeOffset wall, long steady) = (clock.GetUtcNow(), clock.GetTimestamp());
        TimeSpan leap = wall - _trusted.Wall - clock.GetElapsedTime(_trusted.Steady, steady);
        Fault = limit == TimeSpan.Zero ? null
            : latest - wall > limit ? $"the clock is behind the journal, which has reached {latest.UtcDateTime:u}"
            : leap > limit && wall - latest > limit ? $"the clock has leapt {leap.TotalSeconds:0} s ahead"
            : null;
        if (Fault is not null)
        {
            return latest;
        }

        _trusted = (wall, steady);
        DateTimeOffset now = DateTimeOffset.FromUnixTimeMilliseconds(wall.ToUnixTimeMilliseconds());
        return now > latest ? now : latest;
    }
}
