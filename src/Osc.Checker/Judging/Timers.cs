namespace Osc.Checker;

/// <summary>Fires what is due, earliest first. No timer frees track.</summary>
internal static class Timers
{
    public static DateTimeOffset? NextOf(Train train) => Earliest(AnswerWatch.NextOf(train), ViolationWatch.NextOf(train));

    /// <summary>Before the first input, the timer for CAD's list is due at once, to be started.</summary>
    public static DateTimeOffset? Next(Ledger ledger) =>
        Earliest(Earliest(ledger.NextTimer?.Due, ledger.Bulletins.NextTimer?.Due),
            ledger.Counters.ActiveTrainsDue ?? DateTimeOffset.MinValue);

    /// <summary>Each firing removes its timer or moves it past now, which bounds the loop.</summary>
    public static List<Changes> FireAll(Context context)
    {
        var fired = new List<Changes>();
        while (Next(context.Ledger) is { } due && due <= context.Now)
        {
            Changes changes = Fire(context, due);
            changes.Commit();
            fired.Add(changes);
        }

        return fired;
    }

    public static DateTimeOffset? Earliest(DateTimeOffset? a, DateTimeOffset? b) => a is null || b < a ? b : a;

    private static Changes Fire(Context context, DateTimeOffset due)
    {
        Ledger ledger = context.Ledger;
        Train? train = ledger.NextTimer is { } timer && timer.Due == due ? ledger.Get(timer.Train) : null;
        var changes = new Changes(context, train);
        if (train is not null)
        {
            AnswerWatch.Fire(context, changes, due);
            ViolationWatch.Fire(context, changes, due);
        }
        else if (ledger.Bulletins.NextTimer is { } end && end.Due == due)
        {
            CadBulletinCancellationCase.Archive(ledger.Bulletins.Get(end.Number), changes);
        }
        else
        {
            ActiveTrainsCase.Ask(context, changes);
        }

        return changes;
    }
}
