namespace Osc.Simulator;

/// <summary>Simulated time, and what is due when. Things due at one instant happen in the order they were planned.</summary>
internal sealed class Agenda
{
    private readonly PriorityQueue<Action, (TimeSpan Due, long Order)> _due = new();
    private long _planned;

    public TimeSpan Now { get; private set; }

    public void After(TimeSpan delay, Action action) => _due.Enqueue(action, (Now + delay, _planned++));

    public TimeSpan? NextDue => _due.TryPeek(out _, out (TimeSpan Due, long Order) next) ? next.Due : null;

    /// <returns>False when nothing more is due by <paramref name="end"/>.</returns>
    public bool RunNext(TimeSpan end)
    {
        if (!_due.TryPeek(out Action? action, out (TimeSpan Due, long Order) next) || next.Due > end)
        {
            return false;
        }

        _due.Dequeue();
        Now = next.Due;
        action();
        return true;
    }
}
