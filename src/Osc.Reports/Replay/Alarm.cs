namespace Osc.Reports;

/// <summary>A rejection, an event or an unmet expectation, with the state in which it arose.</summary>
/// <param name="State">Null where there are too many alarms to draw this one.</param>
internal sealed record Alarm(int Number, ReplayStep Step, CheckerState? State)
{
    public string Anchor => $"alarm-{Number}";

    /// <summary>An event from a timer is about an earlier message than the one that let time pass.</summary>
    public Subject Subject =>
        Step.Decision is { Verdict: not Verdict.Rejected, Events: [var first, ..] } ? first.Subject : Step.Decision.Subject;

    public string Word =>
        Step.Decision.Verdict == Verdict.Rejected || Step.Decision.Events.IsEmpty ? Step.Decision.Verdict.Name() : "event";

    public IEnumerable<Reason> Reasons =>
        Step.Decision.Reasons.Concat(Step.Decision.Events.SelectMany(report => report.Reasons)).Distinct();

    public IEnumerable<string> TrainIds =>
        Reasons.Select(reason => reason.OtherTrain).Prepend(Subject.Train).OfType<string>().Distinct();

    public Extent Disputed(TrackDatabase track) => Find(track, Reasons.SelectMany(reason => reason.Track));

    /// <summary>The limits of a rejected message, as far as they are on the track data.</summary>
    public IEnumerable<Mark> Refused(TrackDatabase track)
    {
        ValueList<Segment> segments = Step.Decision.Verdict == Verdict.Rejected ? Phrase.SegmentsOf(Step.Message) : [];
        if (Find(track, segments) is { IsEmpty: false } limits)
        {
            bool oneWay = Step.Message is MovementAuthority { Terms.Kind: AuthorityKind.Unidirectional }
                or ManagerPtcea { Terms.Kind: AuthorityKind.Unidirectional };
            Travel? tip = oneWay ? track.FindRoute(segments, [])?.Travels[^1] : null;
            yield return new Mark(
                MarkKind.Refused, limits, $"refused: {Subject.Train}", $"Refused: {Phrase.Limits(segments, track)}", tip);
        }
    }

    /// <summary>The track that best says where this happened. It is empty where nothing does.</summary>
    public Extent Scene(TrackDatabase track) => Refused(track).Select(mark => mark.Track).Prepend(Disputed(track))
        .Concat(State?.Trains.Where(train => train.Id == Subject.Train).SelectMany(train => Mark.Of(train, track)).Reverse()
        .Select(mark => mark.Track) ?? [])
        .FirstOrDefault(extent => !extent.IsEmpty, Extent.Empty);

    private static Extent Find(TrackDatabase track, IEnumerable<Segment> segments) =>
        Extent.Of(segments.Select(segment => track.FindExtent([segment], []) ?? Extent.Empty));
}
