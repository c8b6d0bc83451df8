namespace Osc.Store;

/// <summary>The two newest snapshots, and the base that stands in for archived segments.</summary>
[Requirement("OSC-84")]
internal sealed class SnapshotFiles(StoreFolder folder)
{
    private const string Recent = ".snapshot";
    private const string Base = ".base";

    /// <summary>Newest first.</summary>
    public List<KeptSnapshot> List() => [.. List(Recent).Concat(List(Base)).OrderByDescending(kept => kept.Sequence)];

    /// <summary>Oldest first, without the base.</summary>
    public List<KeptSnapshot> ListRecent() => [.. List(Recent)];

    public void Save(long sequence, ReadOnlySpan<byte> snapshot) => Save(sequence, snapshot, Recent, keep: 2);

    public void SaveBase(long sequence, ReadOnlySpan<byte> snapshot) => Save(sequence, snapshot, Base, keep: 1);

    /// <summary>Keeps a damaged one for examination, where it cannot pass for one of the two.</summary>
    public void SetAside(KeptSnapshot kept)
    {
        string path = Path.Combine(folder.Snapshots, kept.Name);
        if (File.Exists(path))
        {
            folder.Disk.Rename(path, path + ".damaged");
        }
    }

    /// <summary>Removes what a crash left half written.</summary>
    public void RemoveDrafts() => NumberedFiles.Drafts(folder.Snapshots, Recent).ForEach(File.Delete);

    private IEnumerable<KeptSnapshot> List(string extension) =>
        from sequence in NumberedFiles.List(folder.Snapshots, extension)
        let path = NumberedFiles.PathOf(folder.Snapshots, sequence, extension)
        select new KeptSnapshot(Path.GetFileName(path), sequence, () => File.ReadAllBytes(path));

    private void Save(long sequence, ReadOnlySpan<byte> snapshot, string extension, int keep)
    {
        folder.Disk.CreateFolder(folder.Snapshots);
        folder.Disk.Replace(NumberedFiles.PathOf(folder.Snapshots, sequence, extension), snapshot);
        foreach (long old in NumberedFiles.List(folder.Snapshots, extension).SkipLast(keep))
        {
            File.Delete(NumberedFiles.PathOf(folder.Snapshots, old, extension));
        }
    }
}
