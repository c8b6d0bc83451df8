using System.Text;
using Osc.Files;
using Osc.Track;

namespace Osc.Gis;

/// <summary>An import into a folder of track data. Nothing is written unless the whole folder will then pass its check.</summary>
[Requirement("OSC-77")]
public sealed record TrackImport(SubdivisionData Subdivision, Review Review, string TrackFile, string ReviewFile)
{
    private const string ReviewTitle = "Review of an import of track data";

    /// <param name="replace">Whether other data of this subdivision may be replaced, by a new version.</param>
    /// <exception cref="InputException">The input is unusable, or the folder holds data that stands in the way.</exception>
    public static TrackImport Run(ImportOptions options, string folder, bool replace = false)
    {
        options.Validate();
        ValueList<SubdivisionData> present = Present(folder);
        SubdivisionData? old = present.Find(subdivision => subdivision.Number == options.Subdivision);
        SubdivisionData[] neighbours = [.. present.Where(subdivision => subdivision.Number != options.Subdivision)];
        string file = old?.File ?? Path.Combine(folder, $"{options.Subdivision}.json");
        string reviewFile = Path.Combine(folder, $"{options.Subdivision}.review.txt");
        RefuseForeign(file, old is null && Path.Exists(file));
        RefuseForeign(reviewFile, Path.Exists(reviewFile) && File.ReadLines(reviewFile).FirstOrDefault() != ReviewTitle);

        var review = new Review();
        SubdivisionData made =
            new TrackImporter(options, neighbours, review).Import() with { File = file, Version = old?.Version ?? 1 };
        bool changed = old is null || !TrackFileWriter.ToUtf8(made).AsSpan().SequenceEqual(TrackFileWriter.ToUtf8(old));
        if (old is not null && changed)
        {
            made = replace
                ? made with { Version = unchecked(old.Version + 1) }
                : throw new InputException($"{file} already holds other data for subdivision {old.Number}; add --replace, "
                    + "or choose another --out");
        }

        options.Progress("Checking the result");
        var import = new TrackImport(made, review, file, reviewFile);
        import.Save(folder, neighbours, changed);
        return import;
    }

    public string Summary() => $"{Subdivision.Scac} {Subdivision.Number} {Subdivision.Name}, version {Subdivision.Version}: "
        + Wording.Contents(Subdivision);

    private static ValueList<SubdivisionData> Present(string folder)
    {
        if (folder.Trim().Length == 0 || File.Exists(folder))
        {
            throw new InputException($"--out: \"{folder}\" is not a folder");
        }

        TrackFolder present;
        try
        {
            present = TrackFolder.Read(folder);
        }
        catch (InputException)
        {
            // The folder is missing or has no track file; a file that cannot be read is a fault instead.
            return [];
        }

        return present.Faults.IsEmpty
            && present.Subdivisions.DistinctBy(subdivision => subdivision.Number).Count() == present.Subdivisions.Count
            ? present.Subdivisions
            : throw new InputException(
                $"{folder}: nothing is written, because the folder already has {CheckedTrack.Check(present).Summary()}");
    }

    private static void RefuseForeign(string path, bool isForeign)
    {
        if (isForeign)
        {
            throw new InputException($"{path} exists, and is not from this subdivision; move it, or choose another --out");
        }
    }

    // What is checked is the bytes that will be written, read back as any later command will read them.
    private void Save(string folder, SubdivisionData[] neighbours, bool changed)
    {
        byte[] bytes = TrackFileWriter.ToUtf8(Subdivision);
        var unreadable = new List<TrackFault>();
        SubdivisionData? written = bytes.Length <= TrackFileReader.MaxBytes
            ? TrackFileReader.Read(bytes, TrackFile, unreadable)
            : throw new InputException(
                "the lines make a larger file than one subdivision may have; import them in parts, with --where");
        CheckedTrack track =
            CheckedTrack.Check(new TrackFolder(written is null ? [.. neighbours] : [written, .. neighbours], [.. unreadable]));
        if (track.Database is null)
        {
            throw new InputException($"{folder}: nothing is written, because the folder would have {track.Summary()}");
        }

        Directory.CreateDirectory(folder);
        IEnumerable<string> report = Review.Lines().Prepend(Summary()).Prepend(ReviewTitle);
        WholeFile.Write(
            ReviewFile, Encoding.UTF8.GetBytes(string.Concat(report.Select(line => TerminalText.Escape(line) + "\n"))));
        if (changed)
        {
            WholeFile.Write(TrackFile, bytes);
        }
    }
}
