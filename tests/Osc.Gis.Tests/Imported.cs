using Osc.Track;

namespace Osc.Gis.Tests;

/// <summary>An import, loaded again from its folder as any command would load it.</summary>
internal sealed class Imported
{
    public Imported(ImportOptions options, string folder)
    {
        Result = TrackImport.Run(options, folder);
        Track = CheckedTrack.Load(folder);
        Data = Track.FindSubdivision(options.Subdivision)!;
        Layout = new TrackLayout(Track.Subdivisions);
    }

    public TrackImport Result { get; }

    public TrackDatabase Track { get; }

    public SubdivisionData Data { get; }

    public TrackLayout Layout { get; }

    public string[] Names => [.. Data.Blocks.Select(block => block.Track).Distinct()];

    public string[] Notes(Topic topic) => [.. Result.Review.Notes.Where(note => note.Topic == topic).Select(note => note.Detail)];

    public BlockData[] Blocks(string track) => [.. Data.Blocks.Where(block => block.Track == track)];

    /// <summary>The low and high milepost of each block.</summary>
    public string[] Spans(string track) => [.. Blocks(track).Select(block => $"{block.LowMilepost()}-{block.HighMilepost()}")];

    public double MilesAt(string track, double x, double y = 0) => MilesAt(track, Sketch.At(x, y));

    public double MilesAt(string track, GeoPoint point)
    {
        MappedBlock[] blocks = [.. Layout.Blocks.Where(block => block.Data.Track == track)];
        NearPoint near = new LineIndex([.. blocks.Select(block => block.Line!)]).Near(point, 300).First();
        Spot spot = blocks[near.Line].SpotAt(near.Along);
        return (double)Track.FindBlock(spot.Block.Ref)!.MilepostAt(
            Offset.FromFeet((decimal)spot.Offset)).Units / Milepost.UnitsPerMile;
    }

    /// <summary>
    /// Whether a train can run from the end of the track at one point to the end at another, without reversing.
    /// </summary>
    public bool CanRun((double X, double Y) from, (double X, double Y) to)
    {
        Course Away((double X, double Y) end) => Layout.Nodes.SelectMany(node => node)
            .MinBy(away => Earth.FeetBetween(away.After(0).Point!.Value, Sketch.At(end.X, end.Y)));
        Spot goal = Away(to).After(0);
        return Layout.Reach([Away(from)], 1e6).Exists(piece => piece.Holds(goal));
    }
}
