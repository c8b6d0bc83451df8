using System.Net;
using System.Net.Sockets;
using Microsoft.Extensions.Logging.Abstractions;
using OpenTelemetry;
using OpenTelemetry.Metrics;
using Osc.Files;
using Osc.Track;

namespace Osc.Service;

/// <summary>
/// Runs a short day through a throw-away checker, store and link, so that the code is compiled before the first real
/// message waits for it. It has none of the railroad's track, settings or secrets.
/// </summary>
[Requirement("OSC-102")]
internal static class WarmUp
{
    private const string MeterName = "Osc.WarmUp";

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    public static Task Start(ServiceSettings settings) => settings.WarmUp ? Task.Run(RehearseAsync) : Task.CompletedTask;

    /// <summary>A machine on which it cannot run only makes the first messages slower.</summary>
    public static async Task FinishAsync(Task rehearsal, ILogger log)
    {
        try
        {
            await rehearsal;
        }
        catch (Exception e) when (e is InputException or UnauthorizedAccessException || LinkSocket.IsConnectionFailure(e))
        {
            ServiceLog.WarmUpFailed(log, e.Message);
        }
    }

    /// <summary>Gives the state in which the day ends.</summary>
    public static async Task<CheckerState> RehearseAsync()
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("osc-warm-up-");
        try
        {
            using Stream script = typeof(WarmUp).Assembly.GetManifestResourceStream("warm-up.jsonl")!;
            LogEntry[] day = [.. TrafficLog.Read(script, Profile.Reference).Cast<LogEntry>()];
            var configuration = new CheckerConfiguration(Track(), Profile.Reference, new CheckerSettings());
            using var store =
                CheckerStore.Open(new StoreOptions(Path.Combine(folder.FullName, "store")) { Create = true }, configuration);
            using MeterProvider metrics = Sdk.CreateMeterProviderBuilder().AddMeter(MeterName).AddPrometheusExporter().Build();
            using var telemetry = new Telemetry(MeterName);
            var link = new LinkSettings { Listen = new(IPAddress.Loopback, 0) };
            var settings = new ServiceSettings { Links = [link], RaceHold = TimeSpan.FromMilliseconds(1) };
            var surroundings = new Surroundings(settings, new FixedDate(day[0].At), NullLoggerFactory.Instance, telemetry);
            await using (var duty = new Duty(store, surroundings))
            {
                duty.Start(NullLogger.Instance);
                using var deadline = new CancellationTokenSource(Patience);
                await PlayAsync(day, duty, deadline.Token);
            }

            return store.Checker.Capture();
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static async Task PlayAsync(LogEntry[] day, Duty duty, CancellationToken deadline)
    {
        using var client = new TcpClient { NoDelay = true };
        await client.ConnectAsync(duty.EndPoints.Single(), deadline);
        var reader = new FrameReader(client.GetStream(), 1 << 16);
        var writer = new FrameWriter(client.GetStream());
        foreach (Input input in day.Select(entry => entry.Input))
        {
            if (input is EmpInput emp)
            {
                writer.Add(ClassDType.Data, emp.Bytes.Span);
                await ExchangeAsync(reader, writer, deadline);
                continue;
            }

            var post = new Post(input, input is CadMessage ? Role.Cad : Role.Manager, Guid.NewGuid().ToString());
            await duty.Loop.Inbox.AddAsync(post, deadline);
            await post.Answer.WaitAsync(deadline);
        }
    }

    /// <summary>Sends what is gathered, and reads up to its ACK.</summary>
    private static async Task ExchangeAsync(FrameReader reader, FrameWriter writer, CancellationToken deadline)
    {
        await writer.WriteAsync();
        for (ClassDFrame frame = default; frame.Header.Type != ClassDType.Ack;)
        {
            while (reader.Next(out frame) != ClassDScan.Frame)
            {
                _ = await reader.FillAsync(deadline) ? true : throw new IOException("the link closed");
            }

            if (frame.Header.Type == ClassDType.Data)
            {
                writer.Add(ClassDType.Ack, ClassDFrame.AckBody(frame.Header.CommId));
            }
        }
    }

    private static TrackDatabase Track()
    {
        static BlockData TenMiles(uint place) => new(
            1001 + (int)place, "MAIN", $"{place}", $"{place + 1}", Length.FromFeet(52_800), Qmb: true, "", "",
            [new(default, place * 100_000), new(Offset.FromFeet(52_800), (place + 1) * 100_000)], []);
        return TrackDatabase.Of([new SubdivisionData("XRR", 1, "Warm-up", 1, [TenMiles(0), TenMiles(1), TenMiles(2)], [], [])]);
    }

    private sealed class FixedDate(DateTimeOffset date) : TimeProvider
    {
        public override DateTimeOffset GetUtcNow() => date;
    }
}
