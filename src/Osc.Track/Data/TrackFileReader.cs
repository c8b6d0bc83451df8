using System.Text.Json;
using Osc.Files;

namespace Osc.Track;

/// <summary>Reads one <c>osc-track/1</c> file. A bad entry is a fault, and the entries after it are still read.</summary>
[Requirement("OSC-77")]
public sealed class TrackFileReader
{
    public const int MaxBytes = 256 << 20;

    private const int MaxEntries = 1_000_000;

    private readonly string _file;
    private readonly List<TrackFault> _faults;
    private int _subdivision;

    private TrackFileReader(string file, List<TrackFault> faults) => (_file, _faults) = (file, faults);

    /// <summary>The subdivision, or null where even its header cannot be read.</summary>
    /// <param name="file">The name for faults to give.</param>
    public static SubdivisionData? Read(ReadOnlyMemory<byte> utf8, string file, List<TrackFault> faults)
    {
        try
        {
            using JsonDocument document = JsonFile.Parse(utf8, file);
            return new TrackFileReader(file, faults).Subdivision(new JsonItem(document.RootElement, ""));
        }
        catch (InputException e)
        {
            faults.Add(TrackFault.Unreadable(file, e));
            return null;
        }
    }

    private SubdivisionData Subdivision(JsonItem root)
    {
        JsonFields fields = root.Fields(
            "format", "scac", "subdivision", "name", "version", "blocks", "switches", "diamonds", "gradeSeparations", "note",
                "$schema");
        if (!fields["format"].Text().Equals(SubdivisionData.Format, StringComparison.OrdinalIgnoreCase))
        {
            throw fields["format"].Error($"this version reads \"{SubdivisionData.Format}\" only");
        }

        _subdivision = fields["subdivision"].Subdivision();
        return new SubdivisionData(
            fields["scac"].Text().ToUpperInvariant(),
            _subdivision,
            fields["name"].Text(),
            (uint)fields["version"].WholeNumber(0, uint.MaxValue),
            Entries(fields["blocks"], Block),
            Entries(fields.Optional("switches"), Switch),
            Entries(fields.Optional("diamonds"), Diamond))
        {
            GradeSeparations = Entries(fields.Optional("gradeSeparations"), Separation),
            File = _file,
        };
    }

    private ValueList<T> Entries<T>(JsonItem? list, Func<JsonItem, T> read)
    {
        var entries = new List<T>();
        foreach (JsonItem item in list?.Items(MaxEntries) ?? [])
        {
            try
            {
                entries.Add(read(item));
            }
            catch (InputException e)
            {
                _faults.Add(TrackFault.Unreadable(_file, e));
            }
        }

        return [.. entries];
    }

    private static BlockData Block(JsonItem item)
    {
        JsonFields fields = item.Fields(
            "id", "track", "lowNode", "highNode", "lengthFt", "qmb", "prefix", "suffix", "mileposts", "geometry", "note");
        string prefix = fields.Optional("prefix")?.Text().ToUpperInvariant() ?? "";
        string suffix = fields.Optional("suffix")?.Text().ToUpperInvariant() ?? "";
        return new BlockData(
            BlockId(fields["id"]),
            CommonText.Of(fields["track"].Text()),
            Node(fields["lowNode"]),
            Node(fields["highNode"]),
            fields["lengthFt"].Feet(),
            fields["qmb"].Flag(),
            prefix,
            suffix,
            [.. fields["mileposts"].Items(MaxEntries).Select(mark => Mark(mark, prefix, suffix))],
            [.. (fields.Optional("geometry")?.Items(MaxEntries) ?? []).Select(Point)]);
    }

    private static MilepostMark Mark(JsonItem item, string prefix, string suffix)
    {
        JsonFields fields = item.Fields("offsetFt", "mp");
        Milepost milepost = fields["mp"].Milepost();
        if ((milepost.Prefix.Length > 0 && milepost.Prefix != prefix)
            || (milepost.Suffix.Length > 0 && milepost.Suffix != suffix))
        {
            throw fields["mp"].Error($"{milepost} has a prefix or suffix that its block lacks");
        }

        return new MilepostMark(Offset.Zero + fields["offsetFt"].Feet(), milepost.Units);
    }

    private static GeoPoint Point(JsonItem item)
    {
        IReadOnlyList<JsonItem> numbers = item.Items(3);
        if (numbers.Count < 2)
        {
            throw item.Error("expected longitude and latitude");
        }

        decimal longitude = numbers[0].Number(decimal.MinValue, decimal.MaxValue);
        decimal latitude = numbers[1].Number(decimal.MinValue, decimal.MaxValue);
        return Math.Abs(longitude) <= 180 && Math.Abs(latitude) <= 90
            ? new GeoPoint((double)longitude, (double)latitude)
            : throw item.Error(
                $"{longitude}, {latitude} is not longitude, latitude in degrees; are the coordinates projected, or swapped?");
    }

    private SwitchData Switch(JsonItem item)
    {
        JsonFields fields = item.Fields("node", "facing", "normal", "reverse", "clearanceFt", "note");
        return new SwitchData(
            Node(fields["node"]), Ref(fields["facing"]), Ref(fields["normal"]), Ref(fields["reverse"]),
                fields["clearanceFt"].Feet());
    }

    private DiamondData Diamond(JsonItem item)
    {
        JsonFields fields = item.Fields("a", "b", "clearanceFt", "note");
        return new DiamondData(Place(fields["a"]), Place(fields["b"]), fields["clearanceFt"].Feet());
    }

    private GradeSeparation Separation(JsonItem item)
    {
        JsonFields fields = item.Fields("a", "b", "note");
        return new GradeSeparation(Ref(fields["a"]), Ref(fields["b"]));
    }

    private DiamondPlace Place(JsonItem item)
    {
        JsonFields fields = item.Fields("subdivision", "block", "offsetFt");
        return new DiamondPlace(Ref(fields), Offset.Zero + fields["offsetFt"].Feet());
    }

    private BlockRef Ref(JsonItem item) => item.Element.ValueKind == JsonValueKind.Object
        ? Ref(item.Fields("subdivision", "block"))
        : new BlockRef(_subdivision, BlockId(item));

    private BlockRef Ref(JsonFields fields) =>
        new(fields.Optional("subdivision")?.Subdivision() ?? _subdivision, BlockId(fields["block"]));

    private static int BlockId(JsonItem item) => (int)item.WholeNumber(BlockData.MinId, BlockData.MaxId);

    private static string Node(JsonItem item) => CommonText.Of(item.Text().ToUpperInvariant());
}
