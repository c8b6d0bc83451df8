using Osc.Files;

namespace Osc.Track;

/// <summary>The track files of a folder, as far as they could be read.</summary>
/// <param name="Faults">Only what could not be read. <see cref="TrackDatabase.Build"/> finds the rest.</param>
[Requirement("OSC-77")]
public sealed record TrackFolder(ValueList<SubdivisionData> Subdivisions, ValueList<TrackFault> Faults)
{
    /// <exception cref="InputException">The folder is missing, or holds no track file.</exception>
    public static TrackFolder Read(string folder)
    {
        if (!Directory.Exists(folder))
        {
            throw new InputException(
                File.Exists(folder) ? $"{folder}: name the folder of track files, not a file" : $"{folder}: no such folder");
        }

        string[] files = [.. Directory.EnumerateFiles(folder).Where(IsTrackFile).Order(StringComparer.Ordinal)];
        if (files.Length == 0)
        {
            throw new InputException($"{folder}: no track files (*.json) in this folder");
        }

        var faults = new List<TrackFault>();
        ValueList<SubdivisionData> subdivisions = [.. files.Select(file => ReadFile(file, faults)).OfType<SubdivisionData>()];
        return new TrackFolder(subdivisions, [.. faults]);
    }

    private static SubdivisionData? ReadFile(string file, List<TrackFault> faults)
    {
        try
        {
            return TrackFileReader.Read(TextFile.ReadUtf8(file, TrackFileReader.MaxBytes), file, faults);
        }
        catch (InputException e)
        {
            faults.Add(TrackFault.Unreadable(file, e));
            return null;
        }
    }

    // Names that start with "._" are the metadata that macOS leaves beside a copied file.
    private static bool IsTrackFile(string path) =>
        (path.EndsWith(".json", StringComparison.OrdinalIgnoreCase)
            || path.EndsWith(".json.gz", StringComparison.OrdinalIgnoreCase))
        && !Path.GetFileName(path).StartsWith("._", StringComparison.Ordinal);
}
