using Osc.Files;
using Osc.Track;

namespace Osc.Gis;

/// <summary>
/// Builds a subdivision from GIS files: lines to links, links to named tracks, mileposts, blocks, then crossings.
/// </summary>
[Requirement("OSC-77")]
internal sealed class TrackImporter(ImportOptions options, IReadOnlyList<SubdivisionData> neighbours, Review review)
{
    // Enough to show that the file follows the habit of maps: tracks that cross on the level share a vertex.
    private const int NodedCrossingsThatShowAHabit = 5;

    public SubdivisionData Import()
    {
        SourceLines lines = LineSource.Read(options, review);
        List<Post> posts = options.Mileposts is { } path ? PostSource.Read(path, options, review) : [];
        options.Progress($"Joining {Spelling.Count(lines.Lines.Count, "line")}");
        List<Link> links = Noding.Links(lines.Lines, options.SnapFt, review);
        if (links.Count == 0)
        {
            throw new InputException($"{options.Lines}: no line is longer than --snap-ft");
        }

        var junctions = new Junctions(links, lines.PointTags, review);
        junctions.Resolve();
        List<Strand> unranked = Stranding.Strands(links);
        var survey = new PostSurvey(posts, unranked, options.PostDistanceFt, review);
        Strand[] strands = Calibration.Rank(unranked, survey);
        TrackNames.Assign(strands);

        options.Progress($"Setting mileposts on {Spelling.Count(strands.Length, "track")}");
        var cutter = new BlockCutter(options.Subdivision, new NodeNames(neighbours, options, review));
        foreach (Scale scale in Calibration.Scales(strands, survey, review))
        {
            review.Add(Topic.Named, Describe(scale, cutter.Add(scale)));
        }

        string scac = options.Scac.ToUpperInvariant();
        SubdivisionData draft = new(scac, options.Subdivision, Name(strands[0]), 1, [.. cutter.Blocks], [.. cutter.Switches], []);
        bool unmarkedAreBridges = options.UnmarkedCrossings == UnmarkedCrossings.Auto
            ? !lines.StatesLevels && junctions.NodedCrossings >= NodedCrossingsThatShowAHabit
            : options.UnmarkedCrossings == UnmarkedCrossings.Bridge;
        return WithFouling(draft, cutter.Origins, new CrossingEvidence(unmarkedAreBridges, lines.PointTags));
    }

    private static string Describe(Scale scale, List<BlockData> blocks)
    {
        string[] labels = [.. scale.Strand.Entries.Select(entry => entry.Source.Label).Distinct()];
        return $"{scale.Strand.Name}: MP {blocks[0].LowMilepost()} to {blocks[^1].HighMilepost()}, {scale.Basis}; "
            + $"made of {labels[0]}"
            + (labels.Length > 1 ? $" and {labels.Length - 1:N0} more" : "");
    }

    private string Name(Strand main) =>
        new[] { options.Name?.Trim(), main.Commonest(source => source.Name) }.FirstOrDefault(name => !string.IsNullOrEmpty(name))
        ?? $"Subdivision {options.Subdivision}";

    private SubdivisionData WithFouling(
        SubdivisionData draft, Dictionary<BlockRef, BlockOrigin> origins, CrossingEvidence evidence)
    {
        options.Progress("Finding clearance points, diamonds and bridges");
        var clearances = new Clearances(new TrackLayout([draft, .. neighbours]), options.TrackCentersFt, review);
        draft = draft with { Switches = [.. draft.Switches.Select(item => item with { Clearance = clearances.At(item) })] };
        var layout = new TrackLayout([draft, .. neighbours]);
        var crossings =
            new LevelCrossings(layout, new Clearances(layout, options.TrackCentersFt, review), origins, evidence, review);
        crossings.Resolve();
        review.Add(Topic.Assumed, "Switches, their legs and all clearance points come from the geometry: "
            + $"track is clear where centre lines are {options.TrackCentersFt} ft apart");
        if (draft.Blocks.All(block => block.Qmb))
        {
            review.Add(Topic.Assumed, "All of the track is QMB track; see --qmb-field");
        }

        return draft with { Diamonds = [.. crossings.Diamonds], GradeSeparations = [.. crossings.Separations.Distinct()] };
    }
}
