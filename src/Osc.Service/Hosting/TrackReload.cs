using System.Runtime.InteropServices;
using Microsoft.Extensions.Hosting;
using Osc.Files;
using Osc.Track;

namespace Osc.Service;

/// <summary>Reads the track folder again, on request or on SIGHUP. Decisions go on while it is read and checked.</summary>
internal sealed class TrackReload(ServicePlan plan, Node node, ILoggerFactory logs) : IHostedService, IDisposable
{
    private readonly ILogger _log = logs.CreateLogger("Osc.Service");
    private readonly SemaphoreSlim _oneAtATime = new(1);
    private PosixSignalRegistration? _hangUp;

    /// <summary>Why the old track data stays in force. Empty if the new is.</summary>
    public async Task<IReadOnlyList<string>> ReloadAsync()
    {
        await _oneAtATime.WaitAsync();
        try
        {
            IReadOnlyList<string> refusals = await TryAsync();
            if (refusals.Count == 0)
            {
                ServiceLog.TrackLoaded(_log, plan.Options.TrackFolder);
            }
            else
            {
                ServiceLog.TrackRefused(_log, plan.Options.TrackFolder, TerminalText.Escape(string.Join("; ", refusals)));
            }

            return refusals;
        }
        finally
        {
            _oneAtATime.Release();
        }
    }

    public Task StartAsync(CancellationToken cancellationToken)
    {
        _hangUp = PosixSignalRegistration.Create(PosixSignal.SIGHUP, signal =>
        {
            signal.Cancel = true;
            _ = ReloadAsync();
        });
        return Task.CompletedTask;
    }

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public void Dispose() => _hangUp?.Dispose();

    private async Task<IReadOnlyList<string>> TryAsync()
    {
        if (node.Duty is not { } duty)
        {
            return [node.CannotSignBecause ?? "the checker is starting"];
        }

        try
        {
            TrackDatabase track = await Task.Run(() => plan.Options.LoadTrack(plan.Options.TrackFolder));
            await Task.Run(() => CheckerStore.PrepareChange(track));
            return await duty.Loop.RunErrandAsync(
                () => duty.Loop.HaltedBecause is { } cause ? [cause] : duty.Store.ChangeTrack(track, duty.Loop.Now),
                duty.Ending);
        }
        catch (Exception e) when (e is InputException or IOException or UnauthorizedAccessException)
        {
            return [e.Message];
        }
        catch (OperationCanceledException)
        {
            return [node.CannotSignBecause ?? "the checker is stopping"];
        }
    }
}
