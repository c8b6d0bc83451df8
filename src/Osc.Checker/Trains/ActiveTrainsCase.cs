namespace Osc.Checker;

/// <summary>The periodic comparison with CAD's list, which finds trains that the checker has missed.</summary>
internal sealed class ActiveTrainsCase(ActiveTrains message, Context context) : Case(context, null)
{
    public override EventId Event => EventId.CadMessageRefused;

    /// <summary>The first input only starts the timer.</summary>
    [Requirement("OSC-21")]
    public static void Ask(Context context, Changes changes)
    {
        if (changes.Counters.ActiveTrainsDue is not null)
        {
            changes.Send(new ActiveTrainsWanted(context.Settings.EntryLookAhead));
        }

        changes.Counters = changes.Counters with { ActiveTrainsDue = context.Now + context.Settings.ActiveTrainsInterval };
    }

    [Requirement("OSC-22")]
    public override void Apply(Changes changes) => changes.Send(message.Trains
        .Distinct(StringComparer.OrdinalIgnoreCase)
        .Where(id => Ledger.FindLive(id) is not { } train || !train.Ptceas.Exists(train.IsActive))
        .SelectMany(id => new Notice[] { new ActivationWanted(id), new AuthorityWanted(id) }));
}
