namespace Osc.Checker;

/// <summary>
/// Raises the alarm where a train has run into another's authority and the office has not cut that back in time.
/// </summary>
[Requirement("OSC-39")]
internal static class ViolationWatch
{
    public static DateTimeOffset? NextOf(Train train) => train.Violation?.Alarms.Min(alarm => alarm.Due);

    /// <summary>Starts the wait for each train that is newly met. Later reports do not put it off.</summary>
    [Requirement("OSC-38")]
    public static Violation Arm(Context context, Train train, Violation violation) => violation with
    {
        Alarms = [.. violation.Alarms, .. Met(context, train, violation)
            .Select(claim => claim.Train).Distinct().Except(violation.Alarms.Select(alarm => alarm.OtherTrain))
            .Select(other => new ViolationAlarm(other, context.Now + context.Settings.ViolationWait))],
    };

    public static void Fire(Context context, Changes changes, DateTimeOffset due)
    {
        if (NextOf(changes.Train) != due)
        {
            return;
        }

        Violation violation = changes.Train.Violation!;
        ViolationAlarm alarm = violation.Alarms.First(waiting => waiting.Due == due);
        ValueList<ViolationAlarm> alarms = violation.Alarms.RemoveAll(waiting => waiting == alarm);
        if (Met(context, changes.Train, violation).FirstOrDefault(claim => claim.Train == alarm.OtherTrain) is { } met)
        {
            changes.Raise(
                EventId.ViolationNotAnswered, met.Ptcea!.Value.Describe(violation.Subject), [Explain(context, violation, met)]);
            alarms = alarms.Add(alarm with { Due = null });
        }

        changes.Train = changes.Train with { Violation = violation with { Alarms = alarms } };
    }

    // A replaced PTCEA does not count: the office has done its part once it has sent the shorter one.
    private static IEnumerable<Claim> Met(Context context, Train train, Violation violation) => context.Ledger.Conflicts
        .Find(violation.Track, violation.Track.ToSegments())
        .Where(claim => claim.Train != train.Serial && claim.Ptcea is { } id
            && context.Ledger.Get(claim.Train).FindActive(id.Authority)?.Id == id);

    private static Reason Explain(Context context, Violation violation, Claim met)
    {
        (TrackDatabase track, ViolationReport report) = (context.Track, violation.Report);
        string other = context.Ledger.Get(met.Train).Id;
        Dispute dispute = Dispute.Between(violation.Track, met.Extent)!;
        string detail =
            $"{report.Train}'s overrun {dispute.Describe($"{other}'s authority {met.Ptcea}", track)}, which has not been cut back "
            + $"(point {track.Describe(report.Point)}; head {track.Describe(report.Head)}; rear {track.Describe(report.Rear)}; "
            + $"uncertainty {report.Uncertainty})";
        return new Reason(ReasonCode.ProtectedTrack, "point", detail, "OSC-39", null)
        {
            OtherTrain = other,
            Track = dispute.Track.ToJoinedSegments(),
        };
    }
}
