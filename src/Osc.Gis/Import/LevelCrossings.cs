using Osc.Files;
using Osc.Track;

namespace Osc.Gis;

/// <summary>What the input says of crossings, beyond the levels of its lines.</summary>
/// <param name="UnmarkedAreBridges">Whether lines that cross with no shared vertex are on different levels.</param>
internal sealed record CrossingEvidence(bool UnmarkedAreBridges, IReadOnlyDictionary<GeoPoint, string> PointTags);

/// <summary>
/// Decides, wherever two lines cross, between a diamond and a bridge. A needless diamond stops a train, but a missing one
/// lets two meet, so a bridge needs evidence.
/// </summary>
/// <param name="origins">The imported blocks. Any others belong to subdivisions that were in the folder before.</param>
internal sealed class LevelCrossings(
    TrackLayout layout, Clearances clearances, Dictionary<BlockRef, BlockOrigin> origins, CrossingEvidence evidence,
        Review review)
{
    public List<DiamondData> Diamonds { get; } = [];

    public List<GradeSeparation> Separations { get; } = [];

    public void Resolve()
    {
        var survey = new CrossingSurvey(layout);

        // A grade separation covers two whole blocks, so it must not hide a diamond between the same two.
        foreach (Crossing crossing in survey.Unprotected().Where(crossing => WhyBridge(crossing) is null))
        {
            Diamonds.Add(new DiamondData(Place(crossing.A), Place(crossing.B), clearances.At(crossing)));
            survey.Add(Diamonds[^1]);
            review.Add(Topic.Diamond, $"{Describe(crossing)}: {WhyDiamond(crossing)}; clearance {Diamonds[^1].Clearance}");
        }

        foreach (Crossing crossing in survey.Unprotected())
        {
            Separations.Add(new GradeSeparation(crossing.A.Block.Ref, crossing.B.Block.Ref));
            (Topic topic, string cause) = WhyBridge(crossing)!.Value;
            review.Add(topic, $"{Describe(crossing)}: {cause}");
        }
    }

    private static DiamondPlace Place(Spot spot) => new(spot.Block.Ref, Offset.FromFeet((long)Math.Round(spot.Offset)));

    private SourceLine[] Sources(Spot spot) =>
        [.. origins.GetValueOrDefault(spot.Block.Ref)?.LinksAt(spot).Select(link => link.Source) ?? []];

    private bool IsImported(Crossing crossing) =>
        origins.ContainsKey(crossing.A.Block.Ref) && origins.ContainsKey(crossing.B.Block.Ref);

    private string Describe(Crossing crossing)
    {
        string Name(Spot spot) =>
            $"{spot.Block.Data.Track} ({Sources(spot).FirstOrDefault()?.Label ?? spot.Block.Ref.ToString()})";
        return $"{Name(crossing.A)} and {Name(crossing.B)}, at {crossing.Contact.Point.Spoken()}";
    }

    private string WhyDiamond(Crossing crossing) =>
        crossing.Contact.Overlaps && !IsImported(crossing)
            ? throw new InputException($"the lines repeat track that is already in the folder: {Describe(crossing)}")
            : crossing.Contact.Overlaps ? "they are drawn on top of each other"
            : !IsImported(crossing) ? "they meet across subdivisions; if that is a junction, write its switch into the files"
            : crossing.Contact.AtVertices ? "they share a vertex"
            : "they cross with no shared vertex, and nothing marks a bridge";

    private (Topic, string)? WhyBridge(Crossing crossing)
    {
        (SourceLine[] a, SourceLine[] b) = (Sources(crossing.A), Sources(crossing.B));
        static IEnumerable<int> Levels(SourceLine[] sources) => sources.Select(source => source.Level).DefaultIfEmpty(0);
        if (evidence.PointTags.GetValueOrDefault(crossing.Contact.Point) == Junctions.DiamondTag)
        {
            return null;
        }

        if (!Levels(a).Intersect(Levels(b)).Any())
        {
            return crossing.Contact.AtVertices
                ? (Topic.Bridge, "their attributes put them on different levels, though they share a vertex")
                : (Topic.Separated, "they are on different levels");
        }

        return evidence.UnmarkedAreBridges && IsImported(crossing) && crossing.Contact is { AtVertices: false, Overlaps: false }
            ? (Topic.Bridge, "they share no vertex; if they cross on the level, add one, or use --unmarked-crossings diamond")
            : null;
    }
}
