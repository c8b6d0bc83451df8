using System.CommandLine;
using Microsoft.Win32.SafeHandles;
using Osc.Gis;
using Osc.Service;
using Osc.Settings;
using Osc.Store;

namespace Osc.Bench;

/// <summary>The service as <c>osc serve --create</c> runs it, but on a disk whose every flush is made to take longer.</summary>
internal static class SlowDiskServer
{
    public const string Name = "serve-slowly";

    public static readonly TimeSpan Delay = TimeSpan.FromMilliseconds(4);

    public static Command Create()
    {
        (Option<string> track, Option<string> data, Option<string> config) = (new("--track"), new("--data"), new("--config"));
        (Option<int> httpPort, Option<bool> create) = (new("--http-port"), new("--create"));
        var command = new Command(Name) { track, data, config, httpPort, create };
        command.Hidden = true;
        command.SetAction((given, _) =>
        {
            var store = new StoreOptions(given.GetRequiredValue(data)) { Create = given.GetValue(create), Disk = new SlowDisk() };
            return OscService.RunAsync(
                new ServeOptions(given.GetRequiredValue(track), store, CheckedTrack.Load) { HttpPort = given.GetValue(httpPort) },
                SettingsFile.Open(given.GetValue(config)));
        });
        return command;
    }

    private sealed class SlowDisk : Disk
    {
        public override void Flush(string path, SafeFileHandle file)
        {
            base.Flush(path, file);
            Thread.Sleep(Delay);
        }
    }
}
