using Osc.Files;

namespace Osc.Track;

/// <summary>Reads the track's value types from JSON, the same way in every kind of file.</summary>
public static class TrackValues
{
    /// <summary>Longer than any block or train, and short enough that no sum of distances overflows.</summary>
    public const long MaxFeet = 100_000_000;

    public static Length Feet(this JsonItem item) => Length.FromFeet(item.Number(0, MaxFeet));

    public static Milepost Milepost(this JsonItem item) => Track.Milepost.TryParse(item.Text(), out Milepost milepost)
        ? milepost
        : throw item.Error($"\"{Spelling.Shorten(item.Text())}\" is no milepost: {Track.Milepost.Form}");

    public static int Subdivision(this JsonItem item) => (int)item.WholeNumber(0, SubdivisionData.MaxNumber);
}
