using System.Globalization;
using System.IO.Hashing;
using System.Text;
using Osc.Messages;
using Osc.Track;

namespace Osc.Simulator;

/// <summary>Polls trains and answers their requests for a dataset list, with CRCs from the office's own records.</summary>
internal sealed class Datasets(World world, Bulletins bulletins, Bos bos)
{
    private readonly Dictionary<int, uint> _trackCrcs = [];

    public void Attend(Train train)
    {
        if (world.OnceIn(20) && CanList(train) && train.Link.IsIdle)
        {
            uint listCrc = Crc(string.Join(',', train.Subdivisions));
            bos.Send(train, new OfficeSegmentPoll(train.Name, listCrc,
                [.. train.Subdivisions.Select(number => new PolledSubdivision(number, List(train, number).DatasetCrc))]));
        }
    }

    public void Answer(Train train, int subdivision)
    {
        if (CanList(train))
        {
            bos.Send(train, List(train, subdivision));
        }
    }

    public CurrentDatasetList List(Train train, int subdivision)
    {
        ValueList<ListedAuthority> authorities = [.. train.Warrants.Select(warrant => warrant.Active).OfType<Ptcea>()
            .Select(ptcea => (ptcea.Terms.Id, Segments: SegmentsOf(train, ptcea)))
            .Where(item => item.Segments.Exists(segment => segment.Subdivision == subdivision))
            .Select(item => new ListedAuthority(item.Id, Crc(item.Id + Text(item.Segments))))];
        ValueList<ListedBulletin> listed = [.. bulletins.On(subdivision)
            .Select(item => new ListedBulletin(item.Terms.Number, Crc(Text(item.Terms))))];
        SubdivisionData track = world.Network.Subdivisions[subdivision];
        if (!_trackCrcs.TryGetValue(subdivision, out uint trackCrc))
        {
            _trackCrcs[subdivision] = trackCrc = TrackCrc.Of(track);
        }

        return Sealed(new CurrentDatasetList(train.Name, subdivision, 0, authorities, listed, track.Version, trackCrc));
    }

    /// <summary>The list with the dataset CRC of what it holds.</summary>
    public static CurrentDatasetList Sealed(CurrentDatasetList list) => list with
    {
        DatasetCrc = Crc($"{list.Subdivision} {list.TrackVersion} {list.TrackCrc:X8}"
            + string.Concat(list.Authorities.Select(item => $"|A {item.Id} {item.Crc:X8}"))
            + string.Concat(list.Bulletins.Select(item => $"|B {item.Bulletin} {item.Crc:X8}"))),
    };

    private static bool CanList(Train train) =>
        train is { IsEnforcing: true, Link.Silent: false, Phase: Phase.Running }
            && train.Warrants.TrueForAll(warrant => warrant.Void == VoidStage.None);

    private static ValueList<Segment> SegmentsOf(Train train, Ptcea ptcea) =>
        ptcea.RolledUp ? train.Consist.Over(ptcea.Run).Segments() : [.. ptcea.Terms.Segments.Select(part => part.Segment)];

    private static string Text(ValueList<Segment> segments) =>
        string.Concat(
            segments.Select(segment => $"|{segment.Subdivision} {segment.Track.ToUpperInvariant()} {segment.From} {segment.To}"));

    private static string Text(BulletinTerms terms) =>
        string.Create(CultureInfo.InvariantCulture,
            $"{terms.Number} {(int)terms.Type} {terms.Direction} {terms.Effective.ToUnixTimeSeconds()} ")
        + $"{terms.Expires?.ToUnixTimeSeconds() ?? 0} {terms.DotId} {terms.TimeToComplySeconds}"
        + Text(terms.Segments)
        + string.Concat(terms.Restrictions.Select(restriction => $"|{restriction.SpeedMph} {(int)restriction.TrainType}"));

    private static uint Crc(string text) => Crc32.HashToUInt32(Encoding.ASCII.GetBytes(text));
}
