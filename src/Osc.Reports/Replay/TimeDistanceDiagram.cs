namespace Osc.Reports;

/// <summary>One subdivision over time: authorities as bands, trains as lines, and a cross for each alarm.</summary>
internal sealed class TimeDistanceDiagram(TrackDatabase track, TrackLayout layout, TimeAxis time)
{
    private const double Top = 16;
    private const double AxisWidth = 116;
    private const int Hues = 6;

    private double Height { get; } = Math.Round(Math.Clamp((layout.Reach.Right - layout.Reach.Left) / 5280 * 10, 240, 640));

    private double Bottom => Height - 30;

    public void Write(Markup html, Timeline timeline, IEnumerable<Alarm> alarms)
    {
        List<IReadOnlyList<Frame>> trains = [.. timeline.Trains.Where(frames => frames.Any(frame => IsHere(frame.Train)))];
        if (trains.Count == 0 && alarms.All(alarm => Span(alarm.Scene(track)) is null))
        {
            html.Add($"<p class='quiet'>{layout.Title}: no traffic.</p>");
            return;
        }

        List<(double At, Milepost Milepost)> mileposts = MilepostScale.Marks(layout, Y, room: 22);
        (Reach Reach, string Name)[] sidings = Sidings();
        html.Add($"<figure><figcaption>{layout.Title}</figcaption><div class='diagram'>");
        html.Add($"<svg width='{AxisWidth}' height='{Height}' aria-hidden='true'>");
        mileposts.ForEach(
            mark => html.Add($"<text class='scale end' x='{AxisWidth - 6}' y='{mark.At + 4}'>{mark.Milepost}</text>"));
        foreach ((Reach reach, string name) in sidings)
        {
            html.Add(
                $"<text class='name' x='0' y='{((reach.Left + reach.Right) / 2) + 4}'>{(name.Length > 13 ? name[..12] + "…" : name)}</text>");
        }

        html.Add($"<text class='scale end' x='{AxisWidth - 6}' y='{Height - 8}'>MP / UTC</text></svg>");
        html.Add($"<div class='scroll' tabindex='0' role='group' aria-label='Time-distance diagram of {layout.Title}'>");
        html.Add($"<svg width='{time.Width}' height='{Height}'>");
        foreach ((Reach reach, _) in sidings)
        {
            html.Add($"<rect class='siding' y='{reach.Left}' width='{time.Width}' height='{reach.Right - reach.Left}'/>");
        }

        mileposts.ForEach(mark => html.Add($"<path class='grid' d='M0 {mark.At}H{time.Width}'/>"));
        foreach ((double x, string label) in time.Ticks())
        {
            html.Add($"<path class='grid' d='M{x} {Top}V{Bottom}'/><text class='scale' x='{x}' y='{Height - 8}'>{label}</text>");
        }

        trains.ForEach(frames => WriteTrain(html, frames));
        foreach (Alarm alarm in alarms)
        {
            WriteAlarm(html, alarm, time.X(timeline.SampleOf(alarm.Step.At)));
        }

        html.Add($"</svg></div></div></figure>");
    }

    private bool IsHere(Train train) => Head(train) is not null || Bands(train).Any();

    private double Y(double feet) =>
        Top + ((Bottom - Top) * (feet - layout.Reach.Left) / (layout.Reach.Right - layout.Reach.Left));

    private double Y(Block block, Offset offset) => Y(layout.Chainage.At(new TrackPoint(block, offset)));

    private Reach? Span(Extent extent)
    {
        if (!extent.Stretches.Exists(stretch => stretch.Block.Subdivision.Number == layout.Subdivision.Number))
        {
            return null;
        }

        IEnumerable<Stretch> here = extent.On(track).Stretches.Where(stretch => layout.Holds(stretch.Block));
        double[] ends = [.. here.SelectMany(stretch => new[] { Y(stretch.Block, stretch.Low), Y(stretch.Block, stretch.High) })];
        return ends.Length == 0 ? null : new Reach(ends.Min(), ends.Max());
    }

    private double? Head(Train train) =>
        train.Position is { Occupied.IsEmpty: false } position && track.Locate(position.Head) is { } point
            && layout.Holds(point.Block)
            ? Y(point.Block, point.Offset)
            : null;

    // Short runs beside the longest track, where trains can meet; only as many as can be labelled.
    private (Reach Reach, string Name)[] Sidings()
    {
        var sidings = new List<(Reach Reach, string Name)>();
        foreach (Block[] run in layout.Chainage.Runs.Skip(1))
        {
            var reach = new Reach(Y(layout.Chainage[run].Left), Y(layout.Chainage[run].Right));
            if (reach.Right - reach.Left is > 4 and double length && length < Height / 3
                && !sidings.Exists(other => other.Reach.Left < reach.Right + 6 && reach.Left < other.Reach.Right + 6))
            {
                sidings.Add((reach, run[0].Data.Track));
            }
        }

        return [.. sidings];
    }

    private IEnumerable<(string Name, Reach Span)> Bands(Train train) => train.Ptceas
        .GroupBy(ptcea => ptcea.Id.Authority, ptcea => ptcea.Route.Extent)
        .Select(parent => (Name: $"authority {parent.Key}", Span: Span(Extent.Of(parent))))
        .Append((Name: "protected track", Span: Span(train.ProtectedTrack())))
        .Where(band => band.Span is not null)
        .Select(band => (band.Name, band.Span!.Value));

    private void WriteTrain(Markup html, IReadOnlyList<Frame> frames)
    {
        double Until(int i) => i + 1 < frames.Count ? time.X(frames[i + 1].Second) : time.Right;
        var bands = frames
            .SelectMany((frame, i) =>
                Bands(frame.Train).Select(band => (band.Name, Step: new BandStep(time.X(frame.Second), Until(i), band.Span))))
            .ToLookup(band => band.Name, band => band.Step);
        List<List<Dot>> paths = Paths(frames);
        Train train = frames[0].Train;
        html.Add($"<g class='run hue{train.Serial % Hues}' data-trains='{ReplayScript.Key([train.Id])}'>");
        foreach (IGrouping<string, BandStep> band in bands)
        {
            string kind = band.Key.StartsWith("authority", StringComparison.Ordinal) ? "authority" : "guarded";
            html.Add($"<path class='{kind}' d='{BandStep.Outline([.. band])}'><title>{train.Id}: {band.Key}</title></path>");
        }

        paths.ForEach(path => html.Add($"<path class='path' d='{Dot.Path(path)}h0'><title>{train.Id}</title></path>"));
        BandStep? first = bands.SelectMany(band => band).FirstOrDefault();
        Dot label = paths.MaxBy(path => path.Count) is { } longest
            ? longest[longest.Count / 3]
            : new Dot(first!.From, first.Span.Left + 20);
        html.Add($"<text x='{label.X + 7}' y='{Math.Max(label.Y - 6, Top)}'>{train.Id}</text></g>");
    }

    // A line breaks where the train is off this subdivision.
    private List<List<Dot>> Paths(IReadOnlyList<Frame> frames)
    {
        List<List<Dot>> paths = [[]];
        foreach (Train train in frames.Select(frame => frame.Train)
            .DistinctBy(train => (train.Position?.At, train.Position?.Head)))
        {
            if (Head(train) is { } y)
            {
                paths[^1].Add(new Dot(time.X(train.Position!.At.ToUnixTimeSeconds()), y));
            }
            else
            {
                paths.Add([]);
            }
        }

        return paths.FindAll(path => path.Count > 0);
    }

    private void WriteAlarm(Markup html, Alarm alarm, double x)
    {
        if (Span(alarm.Scene(track)) is not { } span)
        {
            return;
        }

        double y = (span.Left + span.Right) / 2;
        html.Add($"<a class='alarm' href='#{alarm.Anchor}' tabindex='-1' data-trains='{ReplayScript.Key(alarm.TrainIds)}'>");
        html.Add($"<title>{Phrase.Message(alarm.Subject)}: {alarm.Reasons.FirstOrDefault()?.Detail ?? alarm.Step.Unmet}</title>");
        html.Add(
            $"<path d='M{x} {span.Left}V{span.Right}'/><circle cx='{x}' cy='{y}' r='8'/><path d='M{x - 3.5} {y - 3.5}l7 7m0 -7l-7 7'/></a>");
    }
}
