using Osc.Settings;
using Osc.Track;

namespace Osc.Service;

/// <summary>The arguments of <c>osc serve</c>.</summary>
/// <param name="LoadTrack">Reads and checks a folder of track data, or throws an input error that lists its faults.</param>
public sealed record ServeOptions(string TrackFolder, StoreOptions Store, Func<string, TrackDatabase> LoadTrack)
{
    public int? BosPort { get; init; }

    public int? HttpPort { get; init; }
}

/// <summary>Everything that a run needs, read and checked before anything starts.</summary>
internal sealed record ServicePlan(
    ServeOptions Options, ServiceSettings Settings, StoreOptions Store, CheckerConfiguration Configuration)
{
    public TimeProvider Clock { get; init; } = TimeProvider.System;

    /// <summary>Takes the log in place of the standard output.</summary>
    public ILoggerProvider? Log { get; init; }

    /// <summary>The warm-up, which is under way. No message is taken until it has ended.</summary>
    public Task Rehearsal { get; init; } = Task.CompletedTask;

    /// <param name="whileTrackLoads">Called once the settings are known to be right.</param>
    /// <exception cref="SettingsException">With every wrong setting.</exception>
    public static ServicePlan Read(ServeOptions options, SettingsFile file, Action<ServiceSettings>? whileTrackLoads = null)
    {
        Task<TrackDatabase> track = Task.Run(() => options.LoadTrack(options.TrackFolder));
        OscSettings kernel = OscSettings.Read(file);
        ServiceSettings service = ServiceSettings.Read(file, options.BosPort, options.HttpPort);
        StoreOptions store = ServiceSettings.Read(file.Section("store"), options.Store);
        file.ThrowIfWrong();
        whileTrackLoads?.Invoke(service);
        return new ServicePlan(options, service, store, new(track.GetAwaiter().GetResult(), kernel.Profile, kernel.Checker));
    }
}
