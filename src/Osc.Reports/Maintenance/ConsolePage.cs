using Osc.Files;

namespace Osc.Reports;

/// <summary>The service's maintenance page. It is read-only, and has no script.</summary>
public static class ConsolePage
{
    internal const int MaxEvents = 200;

    private const int RefreshSeconds = 30;

    /// <summary>The value for the header of that name.</summary>
    public static string ContentSecurityPolicy { get; } = $"{Page.Policy}; frame-ancestors 'none'";

    public static string Render(ConsoleView view)
    {
        // A page that reloads itself would take the reader's place away, so a search stops it. Pause searches for a space.
        bool live = string.IsNullOrEmpty(view.Search);
        (string Heading, Action<Markup, ConsoleView> Write)[] sections =
            [("Status", Status), ("Track", Track), ("Trains", Trains), ("Bulletins", Bulletins), ("Events", Events)];
        Markup html = Page.Begin(
            "Console",
            $"As of {Phrase.Time(view.Now)}",
            Page.Policy,
            [.. sections.Select(section => section.Heading)],
            live ? RefreshSeconds : null);
        html.Add($"<p class='quiet'>{(live ? $"This page reloads every {RefreshSeconds} seconds." : "This page is paused.")}");
        html.Add($"<a href='{(live ? "?q=+" : "?")}'>{(live ? "Pause" : "Resume")}</a></p>");
        foreach ((string heading, Action<Markup, ConsoleView> write) in sections)
        {
            html.Section(heading, () => write(html, view));
        }

        return html.End();
    }

    private static void Status(Markup html, ConsoleView view)
    {
        string? cause = view.CannotSignBecause;
        html.Add(
            $"<p class='status {(cause is null ? "good" : "bad")}' role='status'>{(cause is null ? "Signing" : $"Not signing: {cause}")}</p>");
        html.Add($"<dl class='figures facts'>");
        foreach (Fact fact in view.Facts)
        {
            html.Add($"<div><dt>{fact.Name}</dt><dd>{fact.Value}</dd></div>");
        }

        html.Add($"</dl>");
        html.Table("Links", ["Link", "State", "Detail"], view.Links, "There are no links.", link =>
        {
            html.Add($"<tr><td>{link.Name}</td><td><span class='badge {(link.Connected ? "approved" : "rejected")}'>");
            html.Add($"{(link.Connected ? "connected" : "down")}</span></td><td>{link.Detail}</td></tr>");
        });
    }

    private static void Track(Markup html, ConsoleView view)
    {
        IReadOnlyDictionary<int, TrackLayout> layouts = TrackLayout.Of(view.Track);
        ILookup<int, Shape> shapes = view.State.Trains.Select(train => Mark.Of(train, view.Track))
            .Append(Mark.OfBulletins(view.State, view.Track))
            .SelectMany(marks => Shape.Of(marks, layouts))
            .ToLookup(shape => shape.Subdivision);
        Legend.Write(html, MarkKind.Bulletin);
        foreach ((int number, TrackLayout layout) in layouts)
        {
            Schematic.Write(html, layout, shapes[number]);
        }
    }

    private static void Trains(Markup html, ConsoleView view) => html.Table(
        "Trains",
        ["Train", "Locomotive", "Enforcement", "Last reported", "Authorities and protected track"],
        view.State.Trains,
        "No train is active.",
        train =>
        {
            html.Add(
                $"<tr><th scope='row'>{train.Id}</th><td>{train.Locomotive?.ToString() ?? "none"}</td><td>{Enforcement(train)}</td>");
            html.Add(
                $"<td>{(train.Position is { } last ? $"{view.Track.Describe(last.Head)} at {Phrase.Time(last.At)}" : "never")}</td><td>");
            foreach (Ptcea ptcea in train.Ptceas)
            {
                html.Add($"<div><b>{ptcea.Id}</b> {ptcea.Terms.Kind.Name()}, {Phrase.Status(train, ptcea)}:");
                html.Add($"{Phrase.Limits(ptcea.Route.Segments, view.Track)}</div>");
            }

            if (train.ProtectedTrack() is { IsEmpty: false } guarded)
            {
                html.Add(
                    $"<div><b>Protected{(train.Violation is null ? "" : " after a violation")}:</b> {view.Track.Describe(guarded)}</div>");
            }

            html.Add($"</td></tr>");
        });

    private static string Enforcement(Train train) => train switch
    {
        { Terminated: true } => "terminated",
        { IsEnforcing: true } => train.IsQmb ? "enforcing, QMB" : "enforcing, not QMB",
        { Onboard.Communicating: false } => "NENC: not communicating",
        { Onboard.State: { } state } => $"NENC: {state.Name()}",
        _ => "NENC",
    };

    private static void Bulletins(Markup html, ConsoleView view) => html.Table(
        "Bulletins",
        ["Bulletin", "Type", "Limits", "Effective", "Expires", "State"],
        view.State.Bulletins,
        "There are no bulletins.",
        bulletin => html.Row(
            $"{bulletin.Terms.Number}",
            string.Join(
                ", ", [bulletin.Terms.Type.Name(),
                .. bulletin.Terms.Restrictions.Select(r => $"{r.SpeedMph} mph {r.TrainType.Name()}")]),
            Phrase.Limits(bulletin.Terms.Segments, view.Track),
            Phrase.Time(bulletin.Terms.Effective),
            bulletin.Terms.Expires is { } expires ? Phrase.Time(expires) : "when cancelled",
            bulletin.CancelledAt is not null ? "cancelled" : bulletin.IsInForce(view.Now) ? "in force" : "expired"));

    private static void Events(Markup html, ConsoleView view)
    {
        ConsoleEvent[] events = [.. view.Events.Where(report => report.Matches(view.Search)).Take(MaxEvents)];
        html.Add(
            $"<form class='controls' method='get' action='#events' role='search'><label for='q'>Train, event, time or any words</label>");
        html.Add($"<input id='q' name='q' type='search' value='{view.Search}'><button>Search</button>");
        html.Add(
            $"<span class='quiet'>{(events.Length == MaxEvents ? $"The newest {MaxEvents}" : Spelling.Count(events.Length, "event"))}</span></form>");
        html.Table("Events", ["Number", "Time", "Event", "Train", "Why"], events, "", report =>
        {
            html.Add(
                $"<tr><td>{report.Number}</td><td class='whole'>{Phrase.Time(report.At)}</td><td class='whole'>{report.Code}</td>");
            html.Add($"<td>{report.Train}</td><td>");
            foreach (string reason in report.Reasons)
            {
                html.Add($"<div>{reason}</div>");
            }

            html.Add($"<details><summary>Message {report.MessageType}</summary><pre>");
            foreach (string line in (report.MessageJson ?? "The message was not kept.").ReplaceLineEndings("\n").Split('\n'))
            {
                html.Add($"{line}");
            }

            html.Add($"</pre></details></td></tr>");
        });
    }
}
