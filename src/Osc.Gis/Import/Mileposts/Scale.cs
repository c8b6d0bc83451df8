using Osc.Track;

namespace Osc.Gis;

/// <summary>The letters that set one run of milepost numbers apart from another.</summary>
internal readonly record struct Series(string Prefix, string Suffix)
{
    public static Series Plain => new("", "");
}

/// <summary>A value at a station. Stations are feet along a strand, negated where its mileposts run against it.</summary>
internal readonly record struct Mark(double Station, double Value);

/// <summary>A function through marks that rise in both figures, and beyond them at a fixed slope.</summary>
internal sealed class Ramp(IEnumerable<Mark> marks, double slopeBeyond)
{
    private static readonly Comparer<Mark> ByStation = Comparer<Mark>.Create((a, b) => a.Station.CompareTo(b.Station));

    private readonly Mark[] _marks = [.. marks];

    public IReadOnlyList<Mark> Marks => _marks;

    public double At(double station)
    {
        int next = FirstAfter(station);
        Mark from = _marks[Math.Max(next - 1, 0)];
        double slope = next == 0 || next == _marks.Length
            ? slopeBeyond
            : (_marks[next].Value - from.Value) / (_marks[next].Station - from.Station);
        return from.Value + ((station - from.Station) * slope);
    }

    /// <summary>The marks strictly between two stations.</summary>
    public IEnumerable<Mark> Between(double from, double to) =>
        _marks.Skip(FirstAfter(from)).TakeWhile(mark => mark.Station < to);

    public Ramp Inverse() => new(_marks.Select(mark => new Mark(mark.Value, mark.Station)), 1 / slopeBeyond);

    public Ramp Plus(double value) => new(_marks.Select(mark => mark with { Value = mark.Value + value }), slopeBeyond);

    private int FirstAfter(double station)
    {
        int found = Array.BinarySearch(_marks, new Mark(station, 0), ByStation);
        return found >= 0 ? found + 1 : ~found;
    }
}

/// <summary>The mileposts of one series, from a station up to the start of the next section.</summary>
internal sealed record Section(Series Series, double Start, Ramp Miles)
{
    public Section(Series series, double start, IEnumerable<Mark> marks)
        : this(series, start, new Ramp(marks, 1 / Earth.FeetPerMile))
    {
    }

    public Milepost MilepostAt(double station) =>
        new(Series.Prefix, (uint)Math.Max(0, Math.Round(Miles.At(station) * Milepost.UnitsPerMile)), Series.Suffix);
}

/// <summary>The mileposts of a strand. Until they are settled, they may be below zero.</summary>
/// <param name="Sign">1 if mileposts rise along the strand, -1 if they fall.</param>
/// <param name="Sections">In order of station. The first reaches back to the strand's low end.</param>
/// <param name="Basis">Where the mileposts came from, for the review.</param>
internal sealed record Scale(Strand Strand, int Sign, IReadOnlyList<Section> Sections, string Basis)
{
    /// <summary>The strand at which the count began, where no post stands behind it.</summary>
    public Strand? CountedFrom { get; init; }

    public double Low => Math.Min(0, Sign * Strand.Line.Feet);

    public double High => Math.Max(0, Sign * Strand.Line.Feet);

    public double LowestMiles => Sections[0].Miles.At(Low);

    /// <summary>The parts of the sections that lie between two stations.</summary>
    public IEnumerable<(Section Section, double From, double To)> Spans(double from, double to) => Sections
        .Select((section, i) => (
            section,
            From: i == 0 ? from : Math.Max(from, section.Start),
            To: i + 1 < Sections.Count ? Math.Min(to, Sections[i + 1].Start) : to))
        .Where(span => span.From <= span.To);

    public Section SectionAt(double station) =>
        Sections.Skip(1).LastOrDefault(section => section.Start <= station) ?? Sections[0];
}
