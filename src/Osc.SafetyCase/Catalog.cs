using System.Reflection;
using System.Text;
using Osc.Files;

namespace Osc.SafetyCase;

/// <summary>Every entry of the safety case, in the order of its files.</summary>
public sealed class Catalog
{
    private const int MaxFileBytes = 4 << 20;

    private readonly Dictionary<string, Entry> _byId = [];

    private Catalog(IEnumerable<(string Name, string Text)> files)
    {
        Entries = [.. files.OrderBy(file => file.Name, StringComparer.Ordinal)
            .SelectMany(file => EntryFile.Parse(file.Name, file.Text))];
        foreach (Entry entry in Entries)
        {
            if (!_byId.TryAdd(entry.Id, entry))
            {
                throw new InputException($"{entry.Place}: {entry.Id} is already at {_byId[entry.Id].Place}");
            }
        }
    }

    public IReadOnlyList<Entry> Entries { get; }

    /// <summary>The entries as they were when this program was built.</summary>
    public static Catalog Embedded()
    {
        Assembly assembly = typeof(Catalog).Assembly;
        return new Catalog(assembly.GetManifestResourceNames().Select(name =>
        {
            using var reader = new StreamReader(assembly.GetManifestResourceStream(name)!);
            return (name, reader.ReadToEnd());
        }));
    }

    public static Catalog Read(string folder) => Directory.Exists(folder)
        ? new Catalog(Directory.GetFiles(folder, "*.md")
            .Select(path => (Path.GetFileName(path), Encoding.UTF8.GetString(TextFile.ReadUtf8(path, MaxFileBytes)))))
        : throw new InputException($"{folder}: no such folder");

    public Entry? Find(string id) => _byId.GetValueOrDefault(id);

    public IEnumerable<Entry> OfKind(EntryKind kind) => Entries.Where(entry => entry.Kind == kind);

    /// <summary>The hazards that name a requirement, one of its criteria, or a condition as their mitigation.</summary>
    public IEnumerable<Entry> HazardsMitigatedBy(Entry entry) => OfKind(EntryKind.Hazard)
        .Where(hazard => hazard.List(Field.MitigatedBy).Any(target => target.Split('/')[0] == entry.Id));
}
