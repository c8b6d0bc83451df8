using Osc.Files;

namespace Osc.Track;

/// <summary>The checker's own copy of the track. One exists only for data with no fault, and it never changes.</summary>
[Requirement("OSC-78")]
[Requirement("OSC-79")]
public sealed class TrackDatabase
{
    private readonly Dictionary<BlockRef, Block> _blocks;
    private readonly Dictionary<TrackName, NamedTrack> _tracks;
    private readonly Dictionary<int, (SubdivisionData Data, Lazy<uint> Crc, bool HasQmb)> _subdivisions;

    private TrackDatabase(
        ValueList<SubdivisionData> subdivisions, Dictionary<BlockRef, Block> blocks, Dictionary<TrackName, NamedTrack> tracks)
    {
        Subdivisions = subdivisions;
        Blocks = [.. blocks.Values.OrderBy(block => block.Index)];
        (_blocks, _tracks) = (blocks, tracks);
        _subdivisions = subdivisions.ToDictionary(
            data => data.Number, data => (data, new Lazy<uint>(() => TrackCrc.Of(data)), data.Blocks.Exists(block => block.Qmb)));
    }

    /// <summary>In order of number.</summary>
    public ValueList<SubdivisionData> Subdivisions { get; }

    /// <summary>In order of subdivision and id.</summary>
    public ValueList<Block> Blocks { get; }

    /// <summary>The database, or null and every fault. Geometry is not looked at here.</summary>
    public static TrackDatabase? Build(IEnumerable<SubdivisionData> data, out ValueList<TrackFault> faults)
    {
        var found = new TrackFaults();
        ValueList<SubdivisionData> subdivisions = [.. data.OrderBy(subdivision => subdivision.Number)];
        Dictionary<BlockRef, Block> blocks = BlockChecks.MakeBlocks(subdivisions, found);
        Junctions.Link(subdivisions, blocks, found);
        Dictionary<TrackName, NamedTrack> tracks = TrackRuns.Assemble(blocks.Values, found);
        Crossings.Check(subdivisions, blocks, found);
        faults = found.ToList();
        if (!faults.IsEmpty)
        {
            return null;
        }

        FoulingZones.Mark(subdivisions, blocks);
        foreach (Block block in blocks.Values)
        {
            block.CloseSeal();
        }

        return new TrackDatabase(subdivisions, blocks, tracks);
    }

    /// <exception cref="InputException">The data has faults; the message lists the first of them.</exception>
    public static TrackDatabase Of(IEnumerable<SubdivisionData> data) => Build(data, out ValueList<TrackFault> faults)
        ?? throw new InputException($"the track data has {faults.Count} fault(s): {string.Join("; ", faults.Take(10))}");

    public SubdivisionData? FindSubdivision(int number) => _subdivisions.GetValueOrDefault(number).Data;

    public bool HasQmbTrack(int subdivision) => _subdivisions.GetValueOrDefault(subdivision).HasQmb;

    public uint CrcOf(SubdivisionData subdivision) => _subdivisions[subdivision.Number].Crc.Value;

    public Block? FindBlock(BlockRef block) => _blocks.GetValueOrDefault(block);

    /// <summary>The one point that a location names, or null. At a block boundary it is given in either block.</summary>
    [Requirement("OSC-80")]
    public TrackPoint? Locate(Location location) =>
        _tracks.TryGetValue(new TrackName(location.Subdivision, location.Track), out NamedTrack? track)
            ? track.Locate(location.Milepost)
            : null;

    /// <summary>Says which part of a location is not on the track data.</summary>
    public string WhyUnknown(Location location) =>
        FindSubdivision(
            location.Subdivision) is not { } subdivision ? $"there is no subdivision {location.Subdivision} in the track data"
        : !_tracks.ContainsKey(
            new TrackName(location.Subdivision, location.Track)) ? $"{subdivision.Name} has no track {location.Track}"
        : $"{subdivision.Name} {location.Track} has no MP {location.Milepost}";

    /// <summary>A segment as a dispatcher says it: <c>Cedar MAIN, MP 4.9 to 5.0</c>.</summary>
    public string Describe(Segment segment) =>
        $"{NameOf(segment.Subdivision)} {segment.Track}, MP {segment.From.Spoken()} to {segment.To.Spoken()}";

    public string Describe(Location location) =>
        $"{NameOf(location.Subdivision)} {location.Track}, MP {location.Milepost.Spoken()}";

    public string Describe(Extent extent) => string.Join(" and ", extent.ToJoinedSegments().Select(Describe));

    private string NameOf(int subdivision) => FindSubdivision(subdivision)?.Name ?? $"subdivision {subdivision}";
}
