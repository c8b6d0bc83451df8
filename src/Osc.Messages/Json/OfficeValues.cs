using Osc.Files;
using Osc.Track;

namespace Osc.Messages;

/// <summary>The parts that CAD and Manager messages share, held to what the wire can carry to a train.</summary>
internal static class OfficeValues
{
    public static readonly string[] ConditionKeys = ["afterArrivalOf", "doNotFoulAheadOf", "stopShort"];
    private static readonly string[] SegmentKeys = ["subdivision", "track", "from", "to"];

    public static string Train(this JsonItem item) => item.Printable(1, MessageLimits.TrainIdLength);

    public static string Printable(this JsonItem item, int min, int max)
    {
        string text = item.Text();
        return text.Length >= min && text.Length <= max && PrintableText.Holds(text)
            ? text
            : throw item.Error($"{PrintableText.Quote(text)} is not {min} to {max} printable ASCII characters");
    }

    public static string Scac(this JsonItem item) => item.Text() is { Length: >= 2 and <= 4 } text && text.All(char.IsAsciiLetter)
        ? text.ToUpperInvariant()
        : throw item.Error($"{PrintableText.Quote(item.Text())} is no SCAC of 2 to 4 letters");

    public static uint Reference(this JsonItem item) => (uint)item.WholeNumber(0, uint.MaxValue);

    public static int Count(this JsonItem item, int max) => (int)item.WholeNumber(0, max);

    public static T Code<T>(this JsonItem item)
        where T : struct, Enum
    {
        var code = (T)Enum.ToObject(typeof(T), item.WholeNumber(0, int.MaxValue));
        return Enum.IsDefined(code)
            ? code
            : throw item.Error(
                $"{code} is not one of {string.Join(", ", Enum.GetValues<T>().Select(known => known.ToString("D")))}");
    }

    public static bool IsSet(this JsonFields fields, string key) => fields.Optional(key)?.Flag() ?? false;

    public static PtceaId Id(this JsonFields fields) =>
        new(fields["authority"].Reference(), (ushort)fields["child"].WholeNumber(1, ushort.MaxValue));

    public static ValueList<T> List<T>(this JsonItem item, int max, Func<JsonItem, T> read) => [.. item.Items(max).Select(read)];

    public static ValueList<int> Subdivisions(this JsonItem item) =>
        item.List(MessageLimits.Subdivisions, TrackValues.Subdivision);

    public static Location Location(this JsonItem item)
    {
        JsonFields place = item.Fields("subdivision", "track", "mp");
        return new(place["subdivision"].Subdivision(), TrackName(place), place["mp"].Milepost());
    }

    public static Segment Segment(this JsonItem item) => SegmentOf(item.Fields(SegmentKeys));

    public static AuthoritySegment AuthoritySegment(this JsonItem item)
    {
        JsonFields segment = item.Fields([.. SegmentKeys, "bidirectional"]);
        return new(SegmentOf(segment), segment.IsSet("bidirectional"));
    }

    public static ValueList<T> Limits<T>(this JsonItem item, Func<JsonItem, T> read) =>
        item.List(MessageLimits.Segments, read) is { IsEmpty: false } segments
            ? segments
            : throw item.Error("list at least one segment");

    public static Conditions Conditions(this JsonFields fields) => new(
        fields.Optional("afterArrivalOf")?.List(MessageLimits.TrainsInCondition, Train) ?? [],
        fields.Optional("doNotFoulAheadOf")?.List(MessageLimits.TrainsInCondition, Train) ?? [],
        fields.Optional("stopShort")?.Location());

    private static string TrackName(JsonFields fields) => fields["track"].Printable(1, BlockData.MaxTrackName);

    private static Segment SegmentOf(JsonFields segment) =>
        new(segment["subdivision"].Subdivision(), TrackName(segment), segment["from"].Milepost(), segment["to"].Milepost());
}
