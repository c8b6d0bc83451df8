namespace Osc.Reports;

/// <summary>A mark as it lies on one subdivision's schematic. The server and the report's slider draw the same shapes.</summary>
/// <param name="Arrow">The path of an arrowhead, or empty.</param>
internal sealed record Shape(Mark Mark, int Subdivision, string Path, string Arrow, Reach Across, string Label, Dot LabelAt)
{
    private const double RefusedDrop = 15;

    /// <summary>
    /// The shapes of marks that belong together. A label is written once on each subdivision, by the last of them.
    /// </summary>
    public static List<Shape> Of(IEnumerable<Mark> marks, IReadOnlyDictionary<int, TrackLayout> layouts)
    {
        List<Shape> shapes =
        [
            .. from mark in marks.OrderBy(mark => mark.Kind)
               from stretches in mark.Track.Stretches.GroupBy(stretch => stretch.Block.Subdivision.Number)
               select Of(mark, layouts[stretches.Key], stretches),
        ];
        HashSet<Shape> labelled = [.. shapes.GroupBy(shape => (shape.Subdivision, shape.Label)).Select(same => same.Last())];
        return shapes.ConvertAll(shape => labelled.Contains(shape) ? shape : shape with { Label = "" });
    }

    public void Write(Markup svg)
    {
        svg.Add($"<g class='mark {Mark.Kind.Name()}'><title>{Mark.Description}</title><path class='edge' d='{Path}'/>");
        svg.Add(
            $"<path class='band' d='{Path}'/><path class='arrow' d='{Arrow}'/><text x='{LabelAt.X}' y='{LabelAt.Y}'>{Label}</text></g>");
    }

    private static Shape Of(Mark mark, TrackLayout layout, IEnumerable<Stretch> stretches)
    {
        double drop = mark.Kind == MarkKind.Refused ? RefusedDrop : 0;
        Dot Lowered(Dot dot) => dot with { Y = dot.Y + drop };

        List<List<Dot>> lines = Join(stretches.Select(stretch => layout.Line(stretch).Select(Lowered).ToList()));
        Dot middle = Middle(lines.MaxBy(line => line[^1].X - line[0].X)!);
        return new Shape(
            mark,
            layout.Subdivision.Number,
            string.Concat(lines.Select(line => Dot.Path(Visible(line)))),
            mark.Tip is { } tip && layout.Holds(tip.Block) ? Dot.Path(Arrowhead(layout, tip).Select(Lowered)) + "Z" : "",
            new Reach(lines.Min(line => line[0].X), lines.Max(line => line[^1].X)),
            mark.Label,
            middle with { Y = middle.Y + (drop > 0 ? 18 : -13) });
    }

    private static List<List<Dot>> Join(IEnumerable<List<Dot>> pieces)
    {
        var lines = new List<List<Dot>>();
        foreach (List<Dot> piece in pieces.OrderBy(piece => piece[0].X))
        {
            if (lines.Find(line => Math.Abs(line[^1].X - piece[0].X) + Math.Abs(line[^1].Y - piece[0].Y) < 0.01) is not { } line)
            {
                lines.Add(piece);
                continue;
            }

            if (line[^2].Y == line[^1].Y && line[^1].Y == piece[1].Y)
            {
                line.RemoveAt(line.Count - 1);
            }

            line.AddRange(piece.Skip(1));
        }

        return lines;
    }

    // Half a foot of overlap is enough to refuse a message, and must still be seen.
    private static List<Dot> Visible(List<Dot> line) =>
        line[^1].X - line[0].X >= 5 ? line : [line[0] with { X = line[0].X - 2.5 }, line[^1] with { X = line[^1].X + 2.5 }];

    private static Dot Middle(List<Dot> line)
    {
        double x = (line[0].X + line[^1].X) / 2;
        int before = Math.Min(line.FindLastIndex(dot => dot.X <= x), line.Count - 2);
        return new Dot(x, Math.Min(line[before].Y, line[before + 1].Y));
    }

    private static Dot[] Arrowhead(TrackLayout layout, Travel tip)
    {
        Dot point = layout.At(new TrackPoint(tip.Block, tip.To));
        Reach reach = layout.Chainage[tip.Block];
        double back = point.X + (tip.To > tip.From == reach.High > reach.Low ? -11 : 11);
        return [point, new(back, point.Y - 9), new(back, point.Y + 9)];
    }
}
