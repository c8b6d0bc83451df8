using Osc.Messages;

namespace Osc.Simulator;

/// <summary>
/// Slips wrong messages in among the office's. Of the faults that fit the moment, it takes the one used longest ago.
/// </summary>
internal sealed class Saboteur(World world, Cad cad)
{
    /// <summary>The right message always follows in the end, so that trains move at any rate of faults.</summary>
    private const int MostInARow = 50;

    private readonly List<Fault> _byLastUse = [.. Fault.All.OrderBy(_ => world.Dice.Share())];

    /// <param name="message">What the office is about to send, if anything.</param>
    /// <param name="run">The limits of that message, where it is a new PTCEA.</param>
    public void Strike(Train train, OfficeMessage? message, Warrant? warrant, Interval run = default)
    {
        for (int i = 0; i < MostInARow && world.Dice.Chance(world.Scenario.Faults); i++)
        {
            var moment = new Moment(world, cad, train, message, warrant, run);
            foreach (Fault fault in _byLastUse)
            {
                if (fault.Make(moment) is { } blunder)
                {
                    _byLastUse.Remove(fault);
                    _byLastUse.Add(fault);
                    Commit(fault, blunder);
                    break;
                }
            }
        }
    }

    private void Commit(Fault fault, Blunder blunder)
    {
        if (blunder.Before is not null)
        {
            world.Exchange.Tell(blunder.Before);
        }

        string note = fault.Hazard.Length == 0 ? $"fault: {fault.Name}" : $"fault: {fault.Name} (hazard {fault.Hazard})";
        world.Exchange.Send(
            blunder.Wrong with { Expect = Expected.Rejected(fault.Reason, blunder.Event), Fault = fault, Note = note },
            blunder.Receiver?.Link);
        if (blunder.After is not null)
        {
            world.Exchange.Tell(blunder.After);
        }
    }
}
