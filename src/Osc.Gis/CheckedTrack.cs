using Osc.Files;
using Osc.Track;

namespace Osc.Gis;

/// <summary>Track data after every check, its geometry included. Faulty data never yields a database.</summary>
/// <param name="Database">Null if there is any fault.</param>
[Requirement("OSC-77")]
[Requirement("DR-43")]
public sealed record CheckedTrack(TrackDatabase? Database, ValueList<TrackFault> Faults)
{
    private const int FaultsInAnError = 10;

    /// <exception cref="InputException">The folder is missing or empty, or its data has faults.</exception>
    [Requirement("OSC-79")]
    public static TrackDatabase Load(string folder)
    {
        CheckedTrack track = Check(folder);
        return track.Database ?? throw new InputException(
            $"{folder}: the track data is not loaded, because it has {track.Summary()}. `osc track check` lists them all");
    }

    /// <exception cref="InputException">The folder is missing, or holds no track file.</exception>
    public static CheckedTrack Check(string folder) => Check(TrackFolder.Read(folder));

    public static CheckedTrack Check(TrackFolder folder)
    {
        TrackDatabase? database = TrackDatabase.Build(folder.Subdivisions, out ValueList<TrackFault> found);
        ValueList<TrackFault> faults = [.. folder.Faults, .. found, .. GeometryChecks.Faults(folder.Subdivisions)];
        return new CheckedTrack(faults.IsEmpty ? database : null, faults);
    }

    internal string Summary() => $"{Spelling.Count(Faults.Count, "fault")}: {string.Join("; ", Faults.Take(FaultsInAnError))}";
}
