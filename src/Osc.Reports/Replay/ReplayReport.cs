namespace Osc.Reports;

/// <summary>Gathers a replay as it runs, in bounded memory, and writes it as one self-contained page.</summary>
/// <param name="titleOf">The wording of a requirement or an event, by its ID.</param>
public sealed class ReplayReport(Func<string, string?> titleOf)
{
    internal const int MaxDrawn = 100;
    internal const int MaxListed = 1000;
    internal const int MaxFrames = 30_000;

    private readonly Timeline _timeline = new(MaxFrames);
    private readonly List<Alarm> _alarms = [];
    private readonly List<string> _badLines = [];

    // Findings have a quota of their own, so that expected rejections cannot crowd them out.
    private readonly int[] _counts = new int[2];
    private TrackDatabase? _track;

    /// <param name="capture">The checker's state after the step. It is asked for seldom.</param>
    public void Add(ReplayStep step, Func<CheckerState> capture)
    {
        foreach (Train train in step.Track == _track ? step.Decision.ChangedTrains : capture().Trains)
        {
            _timeline.Add(step.At, train);
        }

        _track = step.Track;
        if ((step.IsAlarm || step.IsFinding) && ++_counts[step.IsFinding ? 1 : 0] is <= MaxListed and int count)
        {
            _alarms.Add(new Alarm(_alarms.Count + 1, step, count <= MaxDrawn ? capture() : null));
        }
    }

    public void AddBadLine(string message)
    {
        if (_badLines.Count < MaxListed)
        {
            _badLines.Add(message);
        }
    }

    /// <param name="sources">What was replayed.</param>
    public string Render(string sources, ReplayTally tally)
    {
        string period = tally.Messages == 0 ? "no messages" : $"{Phrase.Time(tally.First)} to {Phrase.Time(tally.Last)}";
        string[] sections = _track is null ? ["Summary"] : ["Summary", "Time and distance", "Track", "Rejections and events"];
        Markup html = Page.Begin("Replay report", $"{sources} · {period}", ReplayScript.Policy, sections);
        html.Section(sections[0], () => Summary(html, tally));
        if (_track is { } track)
        {
            var time = new TimeAxis(tally.First.ToUnixTimeSeconds(), _timeline.SampleOf(tally.Last));
            Filter(html);
            html.Section(sections[1], () => Diagrams(html, track, time));
            html.Section(sections[2], () => Slider(html, track, _timeline.SampleOf(tally.First), time.Last));
            html.Section(sections[3], () => Alarms(html));
            ReplayScript.Write(html, _timeline, track);
        }

        return html.End();
    }

    private void Summary(Markup html, ReplayTally tally)
    {
        bool clean = tally.Findings + tally.BadLines == 0;
        html.Add($"<p class='status {(clean ? "good" : "bad")}'>{tally.Outcome()}</p><dl class='figures'>");
        foreach ((string name, long count) in (ReadOnlySpan<(string, long)>)
        [
            ("Messages", tally.Messages), ("Approved", tally[Verdict.Approved]), ("Accepted", tally[Verdict.Accepted]),
            ("Rejected", tally[Verdict.Rejected]), ("Events", tally.Events.Values.Sum()), ("Trains", _timeline.Trains.Count()),
        ])
        {
            html.Add($"<div><dt>{name}</dt><dd>{count:N0}</dd></div>");
        }

        html.Add($"</dl><ul class='chips' aria-label='Rejections by reason'>");
        foreach ((ReasonCode code, long count) in tally.Reasons)
        {
            html.Add($"<li><code>{code.Name()}</code> {count:N0}</li>");
        }

        html.Add($"</ul>");
        if (_badLines.Count > 0)
        {
            html.Table("Lines that could not be read", ["Could not be read"], _badLines, "", line => html.Row(line));
        }
    }

    private void Filter(Markup html)
    {
        html.Add(
            $"<p class='controls'><label for='train'>Pick out a train</label><select id='train'><option value=''>All trains</option>");
        IEnumerable<string> ids =
            _timeline.Trains.Select(frames => frames[0].Train.Id).Union(_alarms.SelectMany(alarm => alarm.TrainIds));
        foreach (string id in ids.Order(StringComparer.Ordinal))
        {
            html.Add($"<option value='{ReplayScript.Key([id])}'>{id}</option>");
        }

        html.Add($"</select></p>");
    }

    private void Diagrams(Markup html, TrackDatabase track, TimeAxis time)
    {
        html.Add(
            $"<p class='quiet'>A band is an authority, a line the head of a train, hatching protected track, and a cross a rejection");
        html.Add($"or event. Tracks that run side by side share the axis; sidings are shaded.");
        html.Add($"{(_timeline.Step > 1 ? $"This log is long, so it is sampled every {_timeline.Step} seconds." : "")}</p>");
        foreach (TimeDistanceDiagram diagram in TrackLayout.Of(track).Values.Select(
            layout => new TimeDistanceDiagram(track, layout, time)))
        {
            diagram.Write(html, _timeline, _alarms);
        }
    }

    private void Slider(Markup html, TrackDatabase track, long first, long last)
    {
        html.Add($"<p class='controls sticky'><label for='time'>Time</label><output id='clock' for='time'></output>");
        html.Add($"<button id='earlier'>Earlier change</button><button id='later'>Later change</button>");
        html.Add($"<input id='time' type='range' min='{first}' max='{last}' step='{_timeline.Step}'></p>");
        html.Add($"<noscript><p>The slider needs JavaScript. The rest of this page does not.</p></noscript>");
        Legend.Write(html);
        foreach (TrackLayout layout in TrackLayout.Of(track).Values)
        {
            Schematic.Write(html, layout, []);
        }

        html.Add($"<details><summary>The same in words</summary><ul id='holdings'></ul></details>");
    }

    private void Alarms(Markup html)
    {
        if (_alarms.Count == 0)
        {
            html.Add($"<p class='quiet'>Nothing was rejected, and no event was raised.</p>");
            return;
        }

        html.Add(
            $"<p class='controls'><label for='search'>Search</label><input id='search' type='search'><output id='shown'></output></p>");
        int drawn = _alarms.Count(alarm => alarm.State is not null);
        if (drawn < _counts.Sum())
        {
            html.Add(
                $"<p class='quiet'>Of {_counts.Sum():N0}, this page lists {_alarms.Count:N0} and draws {drawn:N0}, from the first.");
            html.Add($"<code>--format jsonl</code> gives them all.</p>");
        }

        Legend.Write(html, MarkKind.Refused, MarkKind.Disputed, MarkKind.Bulletin);
        foreach (Alarm alarm in _alarms.Where(alarm => alarm.State is not null))
        {
            AlarmCard.Write(html, alarm, alarm.State!, titleOf);
        }

        html.Table("Not drawn", ["Time", "Line", "Message", "Why"], _alarms.FindAll(alarm => alarm.State is null), "", alarm =>
        {
            html.Add(
                $"<tr id='{alarm.Anchor}' data-trains='{ReplayScript.Key(alarm.TrainIds)}'><td>{Phrase.Time(alarm.Step.At)}</td>");
            html.Add($"<td>{alarm.Step.Place}</td><td>{alarm.Word}: {Phrase.Message(alarm.Subject)}</td>");
            html.Add($"<td>{alarm.Step.Unmet} {string.Join("; ", alarm.Reasons.Select(Phrase.Explain))}</td></tr>");
        });
    }
}
