namespace Osc.Store;

/// <summary>Keeps a background job to a small share of one core.</summary>
/// <param name="restFactor">How many times as long as a step took it rests after it.</param>
internal sealed class Pace(int restFactor)
{
    private long _dueAt;

    public bool IsDue => Environment.TickCount64 >= _dueAt;

    public T Run<T>(Func<T> step)
    {
        long started = Environment.TickCount64;
        try
        {
            return step();
        }
        finally
        {
            _dueAt = Environment.TickCount64 + (restFactor * (Environment.TickCount64 - started));
        }
    }
}
