using Osc.Messages;
using Osc.Track;

namespace Osc.Simulator;

/// <summary>Makes up trains and activates them, and sees each off the railroad at the end of its trip.</summary>
internal sealed class Roster(World world, TripPlanner planner, Cad cad, Ledger ledger, Saboteur saboteur)
{
    private Limits? _jointWork;

    private Dice Dice => world.Dice;

    public Train MakeUp(int slot)
    {
        bool joint = _jointWork is not null || Dice.Chance(0.02);
        Limits trip = _jointWork ?? (joint ? planner.Plan(Dice, 1, 4) : planner.Plan(Dice, 10, 90));
        _jointWork = joint && _jointWork is null ? trip : null;

        Equipment equipment = Dice.Share() switch
        {
            < 0.5 => Equipment.QmbWithVrtl,
            < 0.75 => Equipment.Qmb,
            < 0.9 => Equipment.Overlay,
            _ => Equipment.None,
        };
        int length = Math.Min(Dice.Between(500, 8_000), (int)(TripPlanner.FeetOf(trip) / 6));
        Locomotive? locomotive = equipment == Equipment.None ? null : new Locomotive("XRR", "XRR", 1_001 + slot);
        var consist = new Consist($"T{slot + 1}", locomotive, equipment, length, trip);
        var train = new Train(world, consist, ledger.Hear) { WorksJointly = joint };
        Activate(train);
        return train;
    }

    /// <returns>True once the train has handed everything back and is terminated.</returns>
    public bool Attend(Train train)
    {
        if (train.Phase == Phase.Running && train.Crew.HasArrived && train is { IsSettled: true, Link.IsIdle: true }
            && (!train.WorksJointly || world.OnceIn(10)))
        {
            TieUp(train, train.Warrants[0]);
        }

        if (train is { Phase: Phase.TyingUp, Warrants: [], Link.IsIdle: true })
        {
            Release(train);
            Terminate(train);
        }

        return train.Phase == Phase.Terminated;
    }

    private void Activate(Train train)
    {
        Consist consist = train.Consist;
        world.Exchange.Tell(new TrainActivation(train.Name, train.Subdivisions, Length.FromFeet(consist.LengthFt)));
        foreach (LocomotiveMessage message in consist.Initialization())
        {
            world.Exchange.Send(Traffic.Of(consist.Locomotive, message, Expected.Accepted));
        }

        train.Phase = Phase.Waiting;
    }

    private void TieUp(Train train, Warrant warrant)
    {
        train.Phase = Phase.TyingUp;
        if (warrant.IsUnidirectional && train.Consist.LeavesTerritory() && (train.Consist.IsQmb || !train.IsEnforcing))
        {
            world.Tally.Note("exits from QMB territory");
            train.Crew.RunOff();
            return;
        }

        train.Crew.Leave();
        if (warrant.Active!.Terms.Kind != AuthorityKind.Exclusive && Dice.Chance(0.85))
        {
            cad.Void(warrant);
            return;
        }

        // A train that is off the track cannot report that it is clear of exclusive limits, so CAD speaks for it.
        train.Onboard.Grants.ToList().ForEach(train.Onboard.GiveUp);
        Terminate(train);
        cad.Void(warrant);
        saboteur.Strike(train, null, warrant);
        world.Exchange.Tell(new CadAuthorityConfirmation(train.Name, warrant.Active.Terms.Id, Void: true));
        Ledger.Close(train, warrant);
        Release(train);
    }

    private void Release(Train train)
    {
        if (!train.Reported.IsEmpty)
        {
            saboteur.Strike(train, null, null);
            world.Exchange.Tell(new ProtectionRelease(train.Name));
            train.Reported = default;
        }
    }

    private void Terminate(Train train)
    {
        world.Exchange.Tell(new TrainTermination(train.Name));
        train.Phase = Phase.Terminated;
    }
}
