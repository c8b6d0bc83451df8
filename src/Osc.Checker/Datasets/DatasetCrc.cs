using System.IO.Hashing;
using System.Text;

namespace Osc.Checker;

/// <summary>The CRCs of polls and dataset lists. The text that each covers is part of the interface with the BOS.</summary>
internal static class DatasetCrc
{
    public static uint OfSubdivisions(ValueList<int> rising) => Of(string.Join(',', rising));

    public static uint Of(Ptcea ptcea) => Of($"{ptcea.Id}{Text(ptcea.Route.Segments)}");

    public static uint Of(BulletinTerms terms) => Of(
        $"{terms.Number} {(int)terms.Type} {terms.Direction} {terms.Effective.ToUnixTimeSeconds()} "
        + $"{terms.Expires?.ToUnixTimeSeconds() ?? 0} {terms.DotId} {terms.TimeToComplySeconds}{Text(terms.Segments)}"
        + string.Concat(terms.Restrictions.Select(limit => $"|{limit.SpeedMph} {(int)limit.TrainType}")));

    public static uint Of(Dataset dataset) => Of(
        $"{dataset.Subdivision} {dataset.TrackVersion} {dataset.TrackCrc:X8}"
        + string.Concat(dataset.Authorities.Select(authority => $"|A {authority.Id} {authority.Crc:X8}"))
        + string.Concat(dataset.Bulletins.Select(bulletin => $"|B {bulletin.Bulletin} {bulletin.Crc:X8}")));

    private static string Text(ValueList<Segment> segments) =>
        string.Concat(
            segments.Select(segment => $"|{segment.Subdivision} {segment.Track.ToUpperInvariant()} {segment.From} {segment.To}"));

    private static uint Of(string text) => Crc32.HashToUInt32(Encoding.UTF8.GetBytes(text));
}
