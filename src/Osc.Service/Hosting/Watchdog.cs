using System.Globalization;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Hosting.Systemd;

namespace Osc.Service;

/// <summary>
/// Tells systemd that the decision thread still turns. A checker in its safe state still answers, since a restart must be
/// an operator's choice.
/// </summary>
internal sealed class Watchdog(Node node, ISystemdNotifier systemd, IHostApplicationLifetime lifetime) : BackgroundService
{
    // The host's own support first looks for systemd in /proc, which a hardened unit hides.
    public override Task StartAsync(CancellationToken cancellationToken)
    {
        lifetime.ApplicationStarted.Register(() => systemd.Notify(ServiceState.Ready));
        lifetime.ApplicationStopping.Register(() => systemd.Notify(ServiceState.Stopping));
        return base.StartAsync(cancellationToken);
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        string? interval = Environment.GetEnvironmentVariable("WATCHDOG_USEC");
        if (!systemd.IsEnabled || !long.TryParse(interval, CultureInfo.InvariantCulture, out long microseconds))
        {
            return;
        }

        using var timer = new PeriodicTimer(TimeSpan.FromMicroseconds(Math.Max(microseconds / 3, 1000)));
        while (await timer.WaitForNextTickAsync(stoppingToken))
        {
            if (node.Duty is { } duty)
            {
                await ((Task)duty.Loop.RunErrandAsync(() => true, stoppingToken))
                    .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }

            systemd.Notify(
                new ServiceState($"WATCHDOG=1\nSTATUS={Files.TerminalText.Escape(node.CannotSignBecause ?? "signing")}"));
        }
    }
}
