using Osc.Track;

namespace Osc.Gis;

/// <summary>Cuts the source lines into links wherever they share a vertex. Track that is drawn twice is kept once.</summary>
internal static class Noding
{
    public static List<Link> Links(IReadOnlyList<SourceLine> lines, double snapFt, Review review)
    {
        var drawn = new HashSet<(GeoPoint, GeoPoint)>();
        (SourceLine Source, List<GeoPoint> Points)[] runs = [.. lines.Zip(LooseEnds.Join(lines, snapFt, review))
            .OrderBy(line => line.First.Use)
            .SelectMany(line => FreshRuns(line.First, line.Second, drawn, review).Select(run => (line.First, run)))];
        Dictionary<GeoPoint, int> uses = runs.SelectMany(run => run.Points).CountBy(point => point).ToDictionary();
        var nodes = new Dictionary<GeoPoint, Node>();
        Node NodeAt(GeoPoint point) => nodes.GetValueOrDefault(point) ?? (nodes[point] = new Node(point));
        return [.. runs.SelectMany(run => Pieces(run.Points, uses).Select(
            piece => new Link(run.Source, new GroundLine(piece), NodeAt(piece[0]), NodeAt(piece[^1]))))];
    }

    public static (GeoPoint A, GeoPoint B) Undirected(GeoPoint a, GeoPoint b) =>
        (a.Longitude, a.Latitude).CompareTo((b.Longitude, b.Latitude)) < 0 ? (a, b) : (b, a);

    private static IEnumerable<List<GeoPoint>> FreshRuns(
        SourceLine source, GroundLine line, HashSet<(GeoPoint, GeoPoint)> drawn, Review review)
    {
        List<List<GeoPoint>> runs = [[line.Points[0]]];
        double repeatedFt = 0;
        foreach ((GeoPoint from, GeoPoint to) in line.Points.Zip(line.Points.Skip(1)))
        {
            if (from == to || !drawn.Add(Undirected(from, to)))
            {
                repeatedFt += Earth.FeetBetween(from, to);
                runs.Add([]);
            }

            runs[^1].Add(to);
        }

        if (runs.Count > 1)
        {
            review.Add(Topic.FeatureLeftOut, $"{source.Label}: {repeatedFt:N0} ft that another line already covers");
        }

        return runs.Where(run => run.Count > 1);
    }

    private static IEnumerable<List<GeoPoint>> Pieces(List<GeoPoint> run, Dictionary<GeoPoint, int> uses)
    {
        int start = 0;
        foreach (int end in Enumerable.Range(1, run.Count - 1).Where(i => i == run.Count - 1 || uses[run[i]] > 1))
        {
            // No block may have the same node at both ends.
            if (run[start] == run[end])
            {
                int middle = (start + end) / 2;
                yield return run[start..(middle + 1)];
                start = middle;
            }

            yield return run[start..(end + 1)];
            start = end;
        }
    }
}
