using Osc.Files;
using Osc.Track;

namespace Osc.Simulator.Kernel;

/// <summary>Track data that the checker has found sound. The simulator sees only the records of the files.</summary>
public sealed class KernelTrack
{
    private KernelTrack(TrackDatabase database) => Database = database;

    public ValueList<SubdivisionData> Subdivisions => Database.Subdivisions;

    internal TrackDatabase Database { get; }

    /// <exception cref="InputException">The folder cannot be read, or its data has faults.</exception>
    public static KernelTrack Load(string folder)
    {
        var read = TrackFolder.Read(folder);
        return read.Faults.IsEmpty ? Of(read.Subdivisions) : throw Unsound(read.Faults);
    }

    /// <exception cref="InputException">The data has faults.</exception>
    public static KernelTrack Of(IEnumerable<SubdivisionData> subdivisions) =>
        new(TrackDatabase.Build(subdivisions, out ValueList<TrackFault> faults) ?? throw Unsound(faults));

    private static InputException Unsound(ValueList<TrackFault> faults) =>
        new(faults.Count == 1 ? $"{faults[0]}" : $"{faults[0]}; `osc track check` lists all {faults.Count} faults");
}
