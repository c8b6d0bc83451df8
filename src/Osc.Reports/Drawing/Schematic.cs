namespace Osc.Reports;

/// <summary>Draws one subdivision's track with shapes over it.</summary>
internal static class Schematic
{
    private const double LetterWidth = 6;

    /// <summary>The whole subdivision. A wide one scrolls.</summary>
    public static void Write(Markup html, TrackLayout layout, IEnumerable<Shape> shapes) =>
        Write(html, layout, shapes, new Reach(0, layout.Width));

    /// <summary>As much as fits the page, round a place on the schematic.</summary>
    public static void WriteAround(Markup html, TrackLayout layout, IEnumerable<Shape> shapes, double x)
    {
        double left = Math.Clamp(x - (TrackLayout.PageWidth / 2), 0, Math.Max(layout.Width - TrackLayout.PageWidth, 0));
        Write(html, layout, shapes, new Reach(left, left + TrackLayout.PageWidth));
    }

    private static void Write(Markup html, TrackLayout layout, IEnumerable<Shape> shapes, Reach window)
    {
        bool Shows(double left, double right) => left <= window.Right && window.Left <= right;

        double width = window.Right - window.Left;
        html.Add($"<figure><figcaption>{layout.Title}</figcaption>");
        html.Add($"<div class='scroll' tabindex='0' role='img' aria-label='Track schematic of {layout.Title}'>");
        html.Add(
            $"<svg class='{(width > TrackLayout.PageWidth + 1 ? "wide" : "fits")}' width='{width}' height='{layout.Height}'");
        html.Add($"viewBox='{window.Left} 0 {width} {layout.Height}'>");
        foreach ((double x, Milepost milepost) in layout.Mileposts.Where(mark => Shows(mark.At, mark.At)))
        {
            html.Add(
                $"<path class='grid' d='M{x} 8V{layout.Height - 20}'/><text class='scale' x='{x}' y='{layout.Height - 6}'>{milepost}</text>");
        }

        foreach (IGrouping<bool, Block> blocks in layout.Blocks.GroupBy(block => block.Data.Qmb))
        {
            IEnumerable<Dot[]> lines = blocks.Select(layout.Line).Where(line => Shows(line[0].X, line[^1].X));
            html.Add($"<path class='{(blocks.Key ? "rail" : "rail outside")}' d='{string.Concat(lines.Select(Dot.Path))}'/>");
        }

        foreach ((Dot at, string name) in Names(layout).Where(name => Shows(name.At.X, name.At.X)))
        {
            html.Add($"<text class='name middle' x='{at.X}' y='{at.Y + 19}'>{name}</text>");
        }

        foreach ((Dot at, string name) in layout.Landmarks.Where(mark => Shows(mark.At.X, mark.At.X)))
        {
            html.Add(
                $"<path class='rail' d='{(name == TrackLayout.Diamond ? $"M{new Dot(at.X - 7, at.Y + 13)}l14 -26" : $"M{at}v-14")}'/>");
            html.Add($"<text class='name middle' x='{at.X}' y='{at.Y - 27}'>{name}</text>");
        }

        html.Add($"<g data-subdivision='{layout.Subdivision.Number}'>");
        foreach (Shape shape in shapes.Where(shape => shape.Subdivision == layout.Subdivision.Number)
            .OrderBy(shape => shape.Mark.Kind))
        {
            shape.Write(html);
        }

        html.Add($"</g></svg></div></figure>");
    }

    // A name stands under the left end of its own lane, where that is long enough to carry it.
    private static IEnumerable<(Dot At, string Name)> Names(TrackLayout layout) =>
        from run in layout.Chainage.Runs
        let name = run[0].Data.Track
        let level = run.SelectMany(layout.Line).Where(dot => dot.Y == layout.LaneOf(run[0])).OrderBy(dot => dot.X).ToArray()
        let length = level[^1].X - level[0].X
        where length > 0 && length >= (LetterWidth * name.Length) - 24
        select (level[0] with { X = level[0].X + (Math.Min(length, (LetterWidth * name.Length) + 8) / 2) }, name);
}
