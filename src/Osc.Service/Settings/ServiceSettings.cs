using Osc.Settings;

namespace Osc.Service;

internal enum LogFormat
{
    Json,
    Text,
}

/// <summary>The sections of the settings file that only the service reads. None of them can change a verdict's rules.</summary>
internal sealed record ServiceSettings
{
    public ImmutableArray<LinkSettings> Links { get; init; } = [new()];

    public HttpSettings Http { get; init; } = new();

    public EventSettings Events { get; init; } = new();

    /// <summary>How long a message may wait for another that would let it pass. It leaves room inside the 0.1 s budget.</summary>
    [Requirement("OSC-102")]
    public TimeSpan RaceHold { get; init; } = TimeSpan.FromMilliseconds(50);

    /// <summary>The largest step of the wall clock that is believed. Zero believes any.</summary>
    public TimeSpan ClockLeap { get; init; } = TimeSpan.FromSeconds(120);

    public int QueueLength { get; init; } = 4096;

    public bool WarmUp { get; init; } = true;

    /// <summary>The source of the checker's own EMP messages.</summary>
    public EmpAddress OwnAddress { get; init; } = EmpAddress.Parse("osc.b:checker");

    /// <summary>Their destination.</summary>
    public EmpAddress BosAddress { get; init; } = EmpAddress.Parse("osc.b:bos");

    public LogLevel LogLevel { get; init; } = LogLevel.Information;

    public LogFormat LogFormat { get; init; }

    /// <summary>Notes every error in <paramref name="file"/>. A port that is given replaces the file's.</summary>
    public static ServiceSettings Read(SettingsFile file, int? bosPort, int? httpPort)
    {
        var usual = new ServiceSettings();
        SettingsSection service = file.Section("service");
        SettingsSection logging = file.Section("logging");
        ImmutableArray<LinkSettings> links = LinkKeys.Read(file, bosPort);
        return new ServiceSettings
        {
            Links = links,
            Http = HttpSettings.Read(file.Section("http"), httpPort),
            Events = EventSettings.Read(file.Section("events")),
            RaceHold = service.Milliseconds("raceHoldMs", usual.RaceHold, 0, 80),
            ClockLeap = TimeSpan.FromSeconds(service.Whole("clockLeapSeconds", (int)usual.ClockLeap.TotalSeconds, 0, 86_400)),
            QueueLength = service.Whole("queueLength", usual.QueueLength, 1, 65_536),
            WarmUp = service.Flag("warmUp", usual.WarmUp),
            OwnAddress = service.Value("empAddress", usual.OwnAddress, Keys.BackOffice),
            BosAddress = service.Value("bosAddress", usual.BosAddress, Keys.BackOffice),
            LogLevel = logging.Choice("level", usual.LogLevel),
            LogFormat = logging.Choice("format", usual.LogFormat),
        };
    }

    public static StoreOptions Read(SettingsSection store, StoreOptions usual) => usual with
    {
        SnapshotEvery = store.Whole("snapshotEvery", usual.SnapshotEvery, 10, 10_000_000),
        SegmentBytes = store.Whole("segmentBytes", (int)usual.SegmentBytes, 64 << 10, 1 << 30),
        TakeoverAfter = store.Milliseconds("takeoverAfterMs", usual.TakeoverAfter, 500, 600_000),
    };
}
