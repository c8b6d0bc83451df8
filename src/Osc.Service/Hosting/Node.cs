using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Hosting.Server.Features;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.Extensions.Hosting;
using Osc.Files;

namespace Osc.Service;

/// <summary>
/// The life of one checker: it opens the store, is on duty until that fails or the host stops, and with a shared journal
/// goes back to being a standby in between. HTTP is up throughout, to say which.
/// </summary>
[Requirement("DR-41")]
internal sealed class Node(ServicePlan plan, Surroundings surroundings, IHostApplicationLifetime lifetime, IServer server)
    : IHostedLifecycleService
{
    /// <summary>Alerts past this many are in the journal and the log, but are not routed.</summary>
    private const int MaxWaitingAlerts = 1000;

    private readonly ILogger _log = surroundings.Logs.CreateLogger("Osc.Service");
    private readonly TaskCompletionSource _settled = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private volatile Duty? _duty;
    private volatile StandbyStatus? _standby;
    private long _alertCount;

    /// <summary>Ends when the store has been closed. It fails with whatever stopped the service unasked.</summary>
    public Task Life { get; private set; } = Task.CompletedTask;

    /// <summary>Null while starting, stopping or a standby.</summary>
    public Duty? Duty => _duty;

    public string? CannotSignBecause => lifetime.ApplicationStopping.IsCancellationRequested ? "the checker is stopping"
        : _duty is { } duty ? duty.Loop.HaltedBecause
        : _standby is { } standby ? $"this node is a standby ({standby.State.Name()}): {standby.Detail}"
        : "the checker is starting";

    public long Sequence => _duty?.Store.Durable ?? _standby?.Sequence ?? 0;

    public long AlertCount => Interlocked.Read(ref _alertCount);

    /// <summary>Start-up is over once this node is active or is known to be a standby.</summary>
    public Task StartedAsync(CancellationToken cancellationToken)
    {
        ServiceLog.HttpListening(_log, server.Features.GetRequiredFeature<IServerAddressesFeature>().Addresses.Single());
        Life = Task.Run(() => LiveAsync(lifetime.ApplicationStopping), CancellationToken.None);
        return Task.WhenAny(_settled.Task, Life);
    }

    /// <summary>Before HTTP stops, so that the posts under way get their answers.</summary>
    public Task StoppingAsync(CancellationToken cancellationToken) => Task.WhenAny(Life);

    public Task StartingAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StoppedAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    private static Task<CheckerStore> OffThePool(Func<CheckerStore> open) =>
        Task.Factory.StartNew(open, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    /// <summary>Never goes on in the thread that cancels, which may be the one that decides.</summary>
    private static Task UntilAsync(CancellationToken token) => Task.Delay(Timeout.Infinite, token)
        .ContinueWith(_ => { }, CancellationToken.None, TaskContinuationOptions.None, TaskScheduler.Default);

    private async Task LiveAsync(CancellationToken stopping)
    {
        CheckerStore? store = null;
        try
        {
            StoreOptions options = plan.Store with { OnAlert = OnAlert, OnStandby = OnStandby };
            store = await OffThePool(() => CheckerStore.Open(options, plan.Configuration, stopping));
            await WarmUp.FinishAsync(plan.Rehearsal, _log);
            while (await ServeAsync(store, stopping))
            {
                store = await OffThePool(() => store.Reopen(stopping));
            }
        }
        catch (OperationCanceledException) when (stopping.IsCancellationRequested)
        {
            // A standby was told to stop.
        }
        finally
        {
            store?.Dispose();
            lifetime.StopApplication();
        }

        ServiceLog.Stopped(_log);
    }

    /// <summary>
    /// One period on duty. True if it ended with the loss of a shared journal, and the node should follow again.
    /// </summary>
    private async Task<bool> ServeAsync(CheckerStore store, CancellationToken stopping)
    {
        await using var duty = new Duty(store, surroundings);
        if (surroundings.Pacer is not null)
        {
            CollectionPacer.Settle();
        }

        duty.Start(_log);
        _duty = duty;
        _settled.TrySetResult();
        using var over = CancellationTokenSource.CreateLinkedTokenSource(stopping, store.CanReopen ? store.Failed : default);
        await UntilAsync(over.Token);
        string? lost = stopping.IsCancellationRequested ? null : store.Fault;
        await duty.EndAsync();

        // The safe state is latched: a lost database must not clear it by way of a new kernel.
        if (duty.Loop.IsLatched)
        {
            await UntilAsync(stopping);
        }
        else if (lost is not null)
        {
            OnStandby(new StandbyStatus(StandbyState.Unreachable, store.Durable, lost));
        }

        _duty = null;
        return !stopping.IsCancellationRequested;
    }

    [Requirement("OSC-83")]
    private void OnAlert(StoreAlert alert)
    {
        Interlocked.Increment(ref _alertCount);
        ServiceLog.StoreAlert(_log, alert.Code, TerminalText.Escape(alert.Detail));
        if (surroundings.Alerts.Count < MaxWaitingAlerts)
        {
            surroundings.Alerts.Enqueue(alert);
            _duty?.Loop.Inbox.Wake();
        }
    }

    private void OnStandby(StandbyStatus status)
    {
        if (_standby?.State != status.State || _duty is not null)
        {
            LogLevel level = status.State == StandbyState.Following ? LogLevel.Information : LogLevel.Error;
            string detail = TerminalText.Escape(status.Detail);
            ServiceLog.Standby(_log, level, status.State, detail);
        }

        _standby = status;
        _settled.TrySetResult();
    }
}
