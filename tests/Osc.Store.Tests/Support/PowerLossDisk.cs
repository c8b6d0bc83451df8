using Microsoft.Win32.SafeHandles;

namespace Osc.Store.Tests;

/// <summary>
/// Knows what is flushed under a folder, and what is not. A name lasts only once its folder is flushed, and bytes only once
/// their file is; any sectors that were merely written may last or vanish.
/// </summary>
/// <param name="beforeStep">Called before each flush and rename: the moments at which the power can best be cut.</param>
internal sealed class PowerLossDisk(string root, Action<PowerLossDisk> beforeStep) : Disk
{
    private const int Sector = 512;

    private readonly Lock _lock = new();
    private readonly Dictionary<string, Content> _files = [];
    private readonly Dictionary<string, Dictionary<string, Content?>> _flushedFolders = [];

    public override void Write(string path, SafeFileHandle file, ReadOnlySpan<byte> bytes, long offset)
    {
        lock (_lock)
        {
            base.Write(path, file, bytes, offset);
            ContentOf(path).Written = File.ReadAllBytes(path);
        }
    }

    public override void Flush(string path, SafeFileHandle file) =>
        Step(() => ContentOf(path).Written = ContentOf(path).Flushed = File.ReadAllBytes(path));

    public override void FlushFolder(string path) => Step(() => _flushedFolders[path] = Directory.GetFileSystemEntries(path)
        .Where(entry => _files.ContainsKey(entry) || Directory.Exists(entry))
        .ToDictionary(entry => entry, entry => _files.GetValueOrDefault(entry)));

    public override void Rename(string from, string to) => Step(() =>
    {
        base.Rename(from, to);
        _files[to] = ContentOf(from);
        _files.Remove(from);
    });

    /// <summary>The files as they might be after the power comes back, by their paths under the root.</summary>
    /// <param name="luck">Null where all that was not flushed vanishes.</param>
    public Dictionary<string, byte[]> Remains(Random? luck)
    {
        lock (_lock)
        {
            return Under(root).ToDictionary(file => Path.GetRelativePath(root, file.Key), file => file.Value.Remains(luck));
        }
    }

    private IEnumerable<KeyValuePair<string, Content>> Under(string folder) => (_flushedFolders.GetValueOrDefault(folder) ?? [])
        .SelectMany(entry => entry.Value is null ? Under(entry.Key) : [new(entry.Key, entry.Value)]);

    private Content ContentOf(string path) =>
        _files.TryGetValue(path, out Content? content) ? content : _files[path] = new Content();

    private void Step(Action step)
    {
        lock (_lock)
        {
            beforeStep(this);
            step();
        }
    }

    private sealed class Content
    {
        public byte[] Flushed { get; set; } = [];

        public byte[] Written { get; set; } = [];

        public byte[] Remains(Random? luck)
        {
            if (luck is null)
            {
                return Flushed;
            }

            byte[] bytes = new byte[luck.Next(2) == 0 ? Flushed.Length : Written.Length];
            for (int at = 0; at < bytes.Length; at += Sector)
            {
                byte[] source = luck.Next(3) == 0 ? Flushed : Written;
                source.AsSpan(Math.Min(at, source.Length), Math.Clamp(Math.Min(source.Length, bytes.Length) - at, 0, Sector))
                    .CopyTo(bytes.AsSpan(at));
            }

            return bytes;
        }
    }
}
