using Osc.Track;

namespace Osc.Messages;

/// <summary>The three fields of a milepost. Their names are joined once, not for every message.</summary>
internal sealed class MilepostFields(string name)
{
    private readonly string _prefix = name + "Prefix", _suffix = name + "Suffix";

    public ImmutableArray<Need> Needs => [Need.OfType(name, "milepost"), Need.Affix(_prefix), Need.Affix(_suffix)];

    public Milepost Read(Row row) => new(row.Text(_prefix), (uint)row.Number(name), row.Text(_suffix));

    public Row Write(Row row, Milepost milepost) =>
        row.Set(name, milepost.Units).Set(_prefix, milepost.Prefix).Set(_suffix, milepost.Suffix);
}

/// <summary>The fields of a location within a group.</summary>
internal sealed class LocationFields(string group)
{
    private readonly string _subdivision = FieldPath.Join(group, "subdivision"), _track = FieldPath.Join(group, "track");
    private readonly MilepostFields _milepost = new(FieldPath.Join(group, "mp"));

    public ImmutableArray<Need> Needs =>
        [Need.Subdivision(_subdivision), Need.Text(_track, BlockData.MaxTrackName), .. _milepost.Needs];

    public Location Read(Row row) => new((int)row.Number(_subdivision), row.Text(_track), _milepost.Read(row));

    public Row Write(Row row, Location location) =>
        _milepost.Write(row.Set(_subdivision, location.Subdivision).Set(_track, location.Track), location.Milepost);
}

/// <summary>The fields of one segment and of the BOS's conversion of it.</summary>
internal static class SegmentFields
{
    private static readonly MilepostFields From = new("from"), To = new("to");

    public static ImmutableArray<Need> Needs =>
    [
        Need.Subdivision("subdivision"), Need.Text("track", BlockData.MaxTrackName), .. From.Needs, .. To.Needs,
        Need.Unsigned32("fromBlock"), Need.Feet("fromOffsetFt"), Need.Unsigned32("toBlock"), Need.Feet("toOffsetFt"),
    ];

    public static Segment Read(Row row) => new((int)row.Number("subdivision"), row.Text("track"), From.Read(row), To.Read(row));

    public static Conversion ReadConversion(Row row) => new(
        (uint)row.Number("fromBlock"), Offset.Zero + row.Feet("fromOffsetFt"),
        (uint)row.Number("toBlock"), Offset.Zero + row.Feet("toOffsetFt"));

    public static Row Write(Row row, Segment segment, Conversion conversion) =>
        To.Write(From.Write(row, segment.From), segment.To)
            .Set("subdivision", segment.Subdivision).Set("track", segment.Track)
            .Set("fromBlock", conversion.FromBlock).Set("fromOffsetFt", conversion.FromOffset - Offset.Zero)
            .Set("toBlock", conversion.ToBlock).Set("toOffsetFt", conversion.ToOffset - Offset.Zero);

    public static IEnumerable<(T Segment, Conversion Conversion)> Pair<T>(
        ValueList<T> segments, ValueList<Conversion> conversions) =>
        segments.Count == conversions.Count
            ? segments.Zip(conversions)
            : throw new ArgumentException("Each segment needs one conversion.", nameof(conversions));
}

/// <summary>The two fields of a PTCEA's number.</summary>
internal static class PtceaIdFields
{
    public static ImmutableArray<Need> Needs => [Need.Unsigned32("authority"), Need.Number("child", 1, ushort.MaxValue)];

    public static PtceaId Id(this Row row) => new((uint)row.Number("authority"), (ushort)row.Number("child"));

    public static Row Set(this Row row, PtceaId id) => row.Set("authority", id.Authority).Set("child", id.Child);
}
