using System.Collections.Concurrent;
using Microsoft.Win32.SafeHandles;

namespace Osc.Store.Tests;

/// <summary>For tests that are not about flushing.</summary>
internal class QuickDisk : Disk
{
    public override void Flush(string path, SafeFileHandle file)
    {
    }

    public override void FlushFolder(string path)
    {
    }
}

/// <summary>A data folder in a temporary place, and the alerts raised about it.</summary>
internal sealed class Site : IDisposable
{
    private readonly TempFolder _temp = new();
    private readonly ConcurrentQueue<StoreAlert> _alerts = new();

    public Site() => Options = new StoreOptions(_temp.PathOf("data")) { OnAlert = _alerts.Enqueue, Disk = new QuickDisk() };

    public StoreOptions Options { get; set; }

    public StoreFolder Folder => new(Options.Folder, Options.Disk);

    public StoreSource Source => new(Options.Folder) { Journal = Options.Journal };

    public StoreAlert[] Alerts => [.. _alerts];

    public string[] AlertCodes => [.. _alerts.Select(alert => alert.Code)];

    public string[] Segments => [.. SegmentFile.List(Folder.Journal).Select(segment => segment.Path)];

    public string[] Snapshots => [.. Directory.GetFiles(Folder.Snapshots, "*.snapshot").Order()];

    /// <summary>A store that has taken the entries and has been stopped.</summary>
    public static Site After(
        IEnumerable<LogEntry> entries, CheckerConfiguration? configuration = null, long segmentBytes = 1 << 20)
    {
        var site = new Site();
        site.Options = site.Options with { SegmentBytes = segmentBytes };
        using CheckerStore store = site.Create(configuration);
        store.Take(entries);
        return site;
    }

    public static void CopyFolder(string from, string to, Func<string, bool>? wanted = null)
    {
        foreach (string file in Directory.GetFiles(from, "*", SearchOption.AllDirectories)
            .Where(file => wanted?.Invoke(file) ?? true))
        {
            string target = Path.Combine(to, Path.GetRelativePath(from, file));
            Directory.CreateDirectory(Path.GetDirectoryName(target)!);
            File.Copy(file, target);
        }
    }

    public static void Flip(string file, Index at)
    {
        byte[] bytes = File.ReadAllBytes(file);
        bytes[at] ^= 0x10;
        File.WriteAllBytes(file, bytes);
    }

    public static void Shorten(string file, int bytes) => File.WriteAllBytes(file, File.ReadAllBytes(file)[..^bytes]);

    public string PathOf(string name) => _temp.PathOf(name);

    public CheckerStore Create(CheckerConfiguration? configuration = null) =>
        CheckerStore.Open(Options with { Create = true }, configuration ?? Railroad.Configuration);

    public CheckerStore Open(CheckerConfiguration? configuration = null) =>
        CheckerStore.Open(Options, configuration ?? Railroad.Configuration);

    public Site Copy()
    {
        var copy = new Site();
        CopyFolder(Options.Folder, copy.Options.Folder);
        return copy;
    }

    /// <summary>What a kill would leave of a running store, at worst: no snapshot, and no second copy.</summary>
    public Site Killed()
    {
        var copy = new Site();
        CopyFolder(Options.Folder, copy.Options.Folder, file => file.EndsWith(".journal", StringComparison.Ordinal)
            || file == Folder.Head || file == Folder.Label);
        return copy;
    }

    public void LoseSecondCopy() => Array.ForEach(RecordsDatabase.FilesOf(Folder.Records), File.Delete);

    public void Dispose() => _temp.Dispose();
}
