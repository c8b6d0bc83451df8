namespace Osc.Reports;

/// <summary>What a band covers between two frames.</summary>
internal sealed record BandStep(double From, double To, Reach Span)
{
    /// <summary>One closed figure for each unbroken series of steps.</summary>
    public static string Outline(BandStep[] steps)
    {
        var figures = new List<string>();
        for (int start = 0, end = 1; start < steps.Length; end++)
        {
            if (end == steps.Length || steps[end].From != steps[end - 1].To)
            {
                figures.Add(
                    Dot.Path(
                        [.. Edge(steps[start..end], span => span.Left),
                        .. Enumerable.Reverse(Edge(steps[start..end], span => span.Right))]) + "Z");
                start = end;
            }
        }

        return string.Concat(figures);
    }

    private static List<Dot> Edge(BandStep[] steps, Func<Reach, double> side)
    {
        var dots = new List<Dot>();
        foreach (BandStep step in steps)
        {
            if (dots.Count > 0 && dots[^1].Y == side(step.Span))
            {
                dots[^1] = dots[^1] with { X = step.To };
            }
            else
            {
                dots.AddRange(new Dot(step.From, side(step.Span)), new Dot(step.To, side(step.Span)));
            }
        }

        return dots;
    }
}
