namespace Osc.Store.Tests;

/// <summary>A node of a shared journal, in this process, whose opening goes on in the background.</summary>
internal sealed class SharedNode : IDisposable
{
    private readonly CancellationTokenSource _stop = new();
    private Task<CheckerStore>? _opening;
    private volatile StandbyStatus? _status;

    /// <param name="takeoverAfter">By default so long that a loaded machine causes no takeover.</param>
    public SharedNode(string connection, TimeSpan? takeoverAfter = null) => Site.Options = Site.Options with
    {
        Journal = $"{connection};Timeout=60;Command Timeout=60",
        OnStandby = status => _status = status,
        TakeoverAfter = takeoverAfter ?? TimeSpan.FromMinutes(10),
    };

    public Site Site { get; } = new();

    public bool IsActive => _opening!.IsCompletedSuccessfully;

    /// <summary>Waits until this node is the active one. Throws what opening threw.</summary>
    public CheckerStore Store => _opening!.WaitAsync(Patience.Limit).GetAwaiter().GetResult();

    public SharedNode Start(CheckerConfiguration? configuration = null, bool create = false, bool reconfigure = false) =>
        Begin(() =>
        CheckerStore.Open(Site.Options with { Create = create, Reconfigure = reconfigure }, configuration
            ?? Railroad.Configuration, _stop.Token));

    public SharedNode Reopen()
    {
        CheckerStore failed = Store;
        return Begin(() => failed.Reopen(_stop.Token));
    }

    public StandbyStatus Await(StandbyState state, long sequence = 0)
    {
        StandbyStatus? seen = null;
        Patience.Until($"the node to be {state}", () => _opening!.IsCompleted
            ? throw new InvalidOperationException(
                $"The node is no standby: {_opening.Exception?.InnerException?.Message ?? "it is active"}")
            : (seen = _status)?.State == state && seen.Sequence >= sequence);
        return seen!;
    }

    public void Dispose()
    {
        _stop.Cancel();
        Patience.Until("the node to stop", () => _opening?.IsCompleted ?? true);
        if (_opening?.IsCompletedSuccessfully == true)
        {
            Store.Dispose();
        }

        Site.Dispose();
        _stop.Dispose();
    }

    private SharedNode Begin(Func<CheckerStore> open)
    {
        _status = null;
        _opening = Task.Factory.StartNew(open, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        return this;
    }
}
