using Osc.Messages;

namespace Osc.Simulator;

/// <summary>
/// What now and then breaks a plain run: switching, limits taken back, block entry, overruns and onboard failures.
/// </summary>
internal sealed class Incidents(World world, Cad cad, Manager manager)
{
    private Dice Dice => world.Dice;

    public void Attend(Train train)
    {
        if (train.Warrants is not [{ IsUnidirectional: true, Active: { } active, Void: VoidStage.None } warrant]
            || train.Crew.Body.IsEmpty || train.Link.Silent)
        {
            return;
        }

        if (!train.Switching.IsEmpty)
        {
            EndSwitching(train, warrant, active.Run);
        }
        else if (train is { Leader: not null, BlockEntry: false, Consist.IsQmb: true } && active.Run.To < warrant.Limits.To
            && world.OnceIn(30))
        {
            train.BlockEntry = true;
            world.Exchange.Tell(new BlockEntry(train.Name, Granted: true));
            world.Tally.Note("block entries");
        }
        else if (train is { IsSettled: true, IsEnforcing: true, Link.IsIdle: true } && train.Cleared < train.Trip.To
            && warrant.RollupWanted is null)
        {
            Befall(train, warrant, active.Run);
        }
    }

    private void Befall(Train train, Warrant warrant, Interval run)
    {
        if (world.OnceIn(120))
        {
            BeginSwitching(train, warrant, run);
        }
        else if (world.OnceIn(60))
        {
            TakeBack(train, warrant, run);
        }
        else if (world.OnceIn(900) && run.Covers(train.Reported))
        {
            world.Exchange.Send(Traffic.Of(
                train.Consist.Locomotive, new LocomotiveSystemState(train.Name, OnboardState.Failed), Expected.Accepted));
            train.Link.ByVoice = true;
            world.Tally.Note("onboard failures");
        }
        else if (world.OnceIn(30) && train.Crew.IsStoppedAt(run.To) && train.Berth.Covers(train.Held()))
        {
            Overrun(train, run.To);
        }
    }

    private void BeginSwitching(Train train, Warrant warrant, Interval run)
    {
        long from = Dice.Between(run.From, run.To - 1);
        var limits = new Interval(from, Dice.Between(from + 1, run.To));
        if (manager.Draft(train, warrant, run) is { } terms)
        {
            (train.Switching, train.NextPlan) = (limits, world.Now + Dice.Seconds(180, 600));
            world.Exchange.Tell(new SwitchingLimits(train.Name, train.Consist.Over(limits).Segments()));
            world.Tally.Note("switching limits");
            manager.Issue(train, warrant, terms, run);
        }
    }

    private void EndSwitching(Train train, Warrant warrant, Interval run)
    {
        if (world.Now >= train.NextPlan && warrant.IsSettled && manager.Draft(train, warrant, run) is { } terms)
        {
            train.Switching = default;
            world.Exchange.Tell(new SwitchingLimitsCancellation(train.Name));
            manager.Issue(train, warrant, terms, run);
        }
    }

    /// <summary>Shortens the limits, far enough ahead of the train for it to hear in time.</summary>
    private void TakeBack(Train train, Warrant warrant, Interval run)
    {
        long least = train.Path.Ahead(train.Crew.Body.To, 4 * 5_280);
        Interval kept = run with { To = least < run.To ? Dice.Between(least, run.To - 1) : run.To };
        Interval berth = Clearance.BerthOf(train, kept, AuthorityKind.Unidirectional);
        if (kept == run || !Clearance.IsUnclaimed(train, run.Beyond(berth.From))
            || !Clearance.LeavesAnOrder(train, kept.To, berth)
            || Following.Of(train, warrant, run).Possible.Count > 0 || manager.Draft(train, warrant, kept) is not { } terms)
        {
            return;
        }

        (train.Cleared, train.Berth, train.NextPlan) = (kept.To, berth, world.Now + Dice.Seconds(60, 240));
        cad.Modify(train, warrant, kept, Conditions.None);
        world.Tally.Note("limits taken back");
        manager.Issue(train, warrant, terms with { Conditions = Conditions.None }, kept);
    }

    /// <summary>
    /// Only where no other train is cleared: an office cannot prevent that collision, so it would prove nothing.
    /// </summary>
    private void Overrun(Train train, long limit)
    {
        long head = train.Path.Ahead(limit, Dice.Between(20, 200));
        var overrun = new Interval(limit, train.Path.Ahead(head, 30));
        Interval berth = train.Berth.Hull(overrun);
        if (train.Path.StepAt(limit - 1) != train.Path.StepAt(overrun.To) || !Clearance.IsUnclaimed(train, overrun)
            || !Clearance.LeavesAnOrder(train, train.Cleared, berth))
        {
            return;
        }

        (train.Overrun, train.Berth, train.NextPlan) = (overrun, berth, world.Now + Dice.Seconds(60, 240));
        world.Tally.Note("overruns");
        train.Crew.Overrun(limit, head);
    }
}
