using System.Net.Security;
using System.Net.Sockets;
using System.Runtime;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.AspNetCore.Server.Kestrel.Https;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Hosting.Systemd;
using Microsoft.Extensions.Logging.Console;
using OpenTelemetry.Metrics;
using Osc.Files;
using Osc.Settings;

namespace Osc.Service;

/// <summary>Puts the service together on the Generic Host. It reads no configuration but the one settings file.</summary>
public static class OscService
{
    /// <summary>Runs until SIGTERM or Ctrl+C.</summary>
    /// <exception cref="SettingsException">With every wrong setting.</exception>
    /// <exception cref="InputException">The track data, the store or a port cannot be used.</exception>
    public static async Task RunAsync(ServeOptions options, SettingsFile settings)
    {
        using var collector = CollectorKeepAlive.Start();
        Task rehearsal = Task.CompletedTask;
        try
        {
            var plan = ServicePlan.Read(options, settings, read => rehearsal = WarmUp.Start(read));
            CheckerStore.Prepare(plan.Configuration.Track);
            await using WebApplication host = Build(plan with { Rehearsal = rehearsal });
            GCSettings.LatencyMode = GCLatencyMode.SustainedLowLatency;
            host.Services.GetRequiredService<Surroundings>().Pacer = new CollectionPacer();
            await RunAsync(host);
        }
        finally
        {
            // It removes its scratch folder.
            await Task.WhenAny(rehearsal);
        }
    }

    internal static async Task RunAsync(WebApplication host)
    {
        try
        {
            await host.StartAsync();
        }
        catch (OperationCanceledException)
        {
            // It was told to stop while it was starting.
        }
        catch (Exception e) when (e is IOException or SocketException)
        {
            HttpSettings http = host.Services.GetRequiredService<ServiceSettings>().Http;
            throw new InputException($"HTTP cannot listen on {http.Listen}: {LinkSocket.Cause(e)}", e);
        }

        await host.WaitForShutdownAsync();
        await host.Services.GetRequiredService<Node>().Life;
    }

    internal static WebApplication Build(ServicePlan plan)
    {
        foreach (LinkSettings link in plan.Settings.Links.Where(link => link.Role == LinkRole.Server))
        {
            LinkListener.Probe(link);
        }

        WebApplicationBuilder builder =
            WebApplication.CreateEmptyBuilder(new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => Configure(kestrel, plan.Settings.Http));
        Configure(builder.Logging, plan);
        builder.Services.AddOpenTelemetry().WithMetrics(metrics => metrics
            .AddMeter(Telemetry.MeterName, "System.Runtime")
            .AddPrometheusExporter(exporter => exporter.ScrapeResponseCacheDurationMilliseconds = 0));
        builder.Services
            .AddRoutingCore()
            .AddSingleton(plan).AddSingleton(plan.Settings).AddSingleton(plan.Clock)
            .AddSingleton<Telemetry>().AddSingleton<Surroundings>().AddSingleton<Node>().AddSingleton<TrackReload>()
            .AddHostedService(services => services.GetRequiredService<Node>())
            .AddHostedService(services => services.GetRequiredService<TrackReload>())
            .AddSingleton<ISystemdNotifier, SystemdNotifier>()
            .AddHostedService<Watchdog>();

        WebApplication host = builder.Build();
        host.Services.GetRequiredService<Telemetry>().Watch(host.Services.GetRequiredService<Node>());
        Routes.Map(host);
        return host;
    }

    private static void Configure(KestrelServerOptions kestrel, HttpSettings http)
    {
        kestrel.AddServerHeader = false;
        kestrel.Limits.MaxRequestBodySize = http.MaxBodyBytes;
        kestrel.Limits.MaxConcurrentConnections = http.MaxConnections;
        kestrel.Limits.RequestHeadersTimeout = TimeSpan.FromSeconds(10);
        kestrel.Listen(http.Listen, listen =>
        {
            // One request a connection, so that the limit on connections bounds the requests too.
            listen.Protocols = HttpProtocols.Http1;
            if (http.Certificate is { } certificate)
            {
                listen.UseHttps(new TlsHandshakeCallbackOptions
                {
                    OnConnection = _ => new(new SslServerAuthenticationOptions
                    {
                        ServerCertificateContext = certificate,
                        EnabledSslProtocols = MutualTls.Protocols,
                    }),
                });
            }
        });
    }

    private static void Configure(ILoggingBuilder logging, ServicePlan plan)
    {
        const string Time = "yyyy-MM-dd'T'HH:mm:ss.fff'Z'";
        logging.SetMinimumLevel(plan.Settings.LogLevel);
        logging.AddFilter("Microsoft", level => level >= LogLevel.Warning && level >= plan.Settings.LogLevel);

        // The host would repeat, with a stack trace, the error that the command goes on to print.
        logging.AddFilter("Microsoft.Extensions.Hosting", LogLevel.Critical);
        if (plan.Log is not null)
        {
            logging.AddProvider(plan.Log);
            return;
        }

        // A stalled reader of the log must not stall decisions. The logger counts and reports what it drops.
        logging.AddConsole(
            console => (console.QueueFullMode, console.MaxQueueLength) = (ConsoleLoggerQueueFullMode.DropWrite, 20_000));
        _ = plan.Settings.LogFormat == LogFormat.Json
            ? logging.AddJsonConsole(json => (json.TimestampFormat, json.UseUtcTimestamp) = (Time, true))
            : logging.AddSimpleConsole(
                text => (text.TimestampFormat, text.UseUtcTimestamp, text.SingleLine) = (Time + " ", true, true));
    }
}
