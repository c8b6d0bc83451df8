namespace Osc.Reports;

/// <summary>One alarm in full: what failed, where, and the messages side by side.</summary>
internal static class AlarmCard
{
    public static void Write(Markup html, Alarm alarm, CheckerState state, Func<string, string?> titleOf)
    {
        ReplayStep step = alarm.Step;
        html.Add($"<article id='{alarm.Anchor}' tabindex='-1' data-trains='{ReplayScript.Key(alarm.TrainIds)}'>");
        html.Add($"<h3><span class='badge {alarm.Word}'>{alarm.Word}</span> {Phrase.Message(alarm.Subject)}</h3>");
        html.Add($"<p class='quiet'>{Phrase.Time(step.At)} · {step.Place}");
        foreach (EventReport report in step.Decision.Events)
        {
            html.Add($" · <abbr title='{titleOf(report.Id.Code())}'>{report.Id.Code()}</abbr>");
        }

        html.Add($"{(step is { HasExpectation: true, Unmet: null } ? " · as expected" : "")}</p>");
        if (step.Unmet is not null)
        {
            html.Add($"<p class='status bad'>Finding: {step.Unmet}</p>");
        }

        if (step.Note is not null)
        {
            html.Add($"<blockquote>{step.Note}</blockquote>");
        }

        html.Add($"<ul class='reasons'>");
        foreach (Reason reason in alarm.Reasons)
        {
            html.Add($"<li><code>{reason.Code.Name()}</code> {reason.Detail}");
            html.Add($"<span class='quiet'><b>{Phrase.Citation(reason)}</b> {titleOf(reason.Requirement)}</span></li>");
        }

        html.Add($"</ul>");
        Draw(html, alarm, state);
        MessageTable.Write(html, Messages(alarm, state), step.Track);
        html.Add($"</article>");
    }

    private static void Draw(Markup html, Alarm alarm, CheckerState state)
    {
        TrackDatabase track = alarm.Step.Track;
        IReadOnlyDictionary<int, TrackLayout> layouts = TrackLayout.Of(track);
        Extent disputed = alarm.Disputed(track);
        bool aboutBulletins = alarm.Subject.Bulletin is not null
            || alarm.Reasons.Any(reason => reason.Code == ReasonCode.BulletinUnconfirmed);
        List<Shape> shapes =
        [
            .. Involved(alarm, state).SelectMany(train => Shape.Of(Mark.Of(train, track), layouts)),
            .. Shape.Of(aboutBulletins ? Mark.OfBulletins(state, track) : [], layouts),
            .. Shape.Of([.. alarm.Refused(track), new(MarkKind.Disputed, disputed, "", $"Disputed: {track.Describe(disputed)}")],
                layouts),
        ];

        // At a diamond or a junction, the refused limits and the disputed track can lie on different subdivisions.
        IEnumerable<Shape> scenes = Shape.Of([new Mark(MarkKind.Disputed, alarm.Scene(track), "", "")], layouts)
            .Concat(shapes.Where(shape => shape.Mark.Kind == MarkKind.Refused));
        foreach (Shape scene in scenes.DistinctBy(shape => shape.Subdivision))
        {
            Schematic.WriteAround(html, layouts[scene.Subdivision], shapes, (scene.Across.Left + scene.Across.Right) / 2);
        }
    }

    private static IEnumerable<Train> Involved(Alarm alarm, CheckerState state) =>
        state.Trains.Where(train => alarm.TrainIds.Contains(train.Id));

    private static List<MessageColumn> Messages(Alarm alarm, CheckerState state)
    {
        (Subject subject, object message) = (alarm.Step.Decision.Subject, alarm.Step.Message);
        if (message is Tick || subject != alarm.Subject)
        {
            return [];
        }

        Train? train = state.Trains.LastOrDefault(train => train.Id == subject.Train);
        CadAuthority? parent = train?.FindCadAuthority(subject.Authority ?? 0);
        bool isPtcea = message is MovementAuthority or ManagerPtcea;
        Extent disputed = alarm.Disputed(alarm.Step.Track);
        (string Heading, object? Message)[] sources =
        [
            ("CAD's request", isPtcea ? parent?.Request : null),
            ("CAD's void", message is AuthorityVoid ? parent?.Void : null),
            ("CAD's bulletin", state.Bulletins.Find(bulletin => bulletin.Terms.Number == subject.Bulletin)?.Terms),
            ("The Manager's PTCEA", isPtcea ? parent?.FromManager.Find(terms => terms.Id.Child == subject.Child) : null),
            ("Last signed", isPtcea ? null : train?.FindActive(subject.Authority ?? 0)?.Terms),
        ];
        return
        [
            new($"This message ({subject.MessageType})", message, IsSource: false),
            .. sources.Where(source => source.Message is not null)
            .Select(source => new MessageColumn(source.Heading, source.Message!, true)),
            .. Involved(alarm, state).Where(other => other.Serial != train?.Serial)
                .Select(other => other.Ptceas.LastOrDefault(ptcea => ptcea.Route.Extent.Shares(disputed))
                    ?? other.Ptceas.LastOrDefault(other.IsActive))
                .OfType<Ptcea>()
                .Select(ptcea => new MessageColumn($"Signed for {ptcea.Terms.Train}", ptcea.Terms, IsSource: false)),
        ];
    }
}
