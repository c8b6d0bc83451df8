using Osc.Messages;

namespace Osc.Simulator;

/// <summary>A message on its way to a train.</summary>
/// <param name="Bytes">As the checker released them. Null where no checker takes part.</param>
/// <param name="Serial">When it left the office.</param>
internal sealed record Packet(OfficeMessage Message, byte[]? Bytes, long Serial)
{
    /// <summary>For the judge. The train has to find it out from the RIC.</summary>
    public bool Garbled { get; init; }
}

/// <summary>
/// Joins the office and one train. By radio, messages are delayed, lost, garbled, repeated and reordered. By voice, through
/// the dispatcher, they are only slow.
/// </summary>
internal sealed class Link(World world, Action<Packet> toTrain, Action<LocomotiveMessage, Stamp> toOffice)
{
    /// <summary>No radio message is on its way for longer.</summary>
    public static readonly TimeSpan LongestDelay = TimeSpan.FromSeconds(50);

    private TimeSpan _downClear;
    private TimeSpan _upClear;
    private TimeSpan _nextLoss;
    private int _underWay;

    private enum Mishap
    {
        None,
        Lost,
        Garbled,
        Repeated,
        Late,
    }

    public bool ByVoice { get; set; }

    /// <summary>The radio has failed, and nothing gets through until the crew turns to voice.</summary>
    public bool Silent { get; set; }

    public bool IsIdle => _underWay == 0;

    public void Down(Packet packet)
    {
        TimeSpan delay = InOrder(ref _downClear);
        Mishap mishap = Draw();
        if (mishap == Mishap.Garbled)
        {
            // Drawn even with no bytes, so that a log follows the same course as a closed loop.
            (double where, int bit) = (world.Dice.Share(), world.Dice.Between(0, 7));
            packet = packet with { Bytes = packet.Bytes is null ? null : Wire.Garble(packet.Bytes, where, bit), Garbled = true };
            mishap = Mishap.None;
        }

        Carry(mishap, delay, () => toTrain(packet));
    }

    /// <summary>Sends a report that a later one will make up for.</summary>
    public void Up(LocomotiveMessage message) => Up(message, Draw(), TimeSpan.Zero);

    /// <summary>Sends a message that the messaging system repeats until it gets through.</summary>
    public void UpAssured(LocomotiveMessage message)
    {
        Mishap mishap = Draw();
        bool lost = mishap is Mishap.Lost or Mishap.Garbled;
        Up(message, lost ? Mishap.None : mishap, lost ? world.Dice.Seconds(30, 45) : TimeSpan.Zero);
    }

    public void UpUnharmed(LocomotiveMessage message) => Up(message, Mishap.None, TimeSpan.Zero);

    private void Up(LocomotiveMessage message, Mishap mishap, TimeSpan retry)
    {
        TimeSpan delay = InOrder(ref _upClear);
        Stamp stamp = world.Exchange.StampIn(delay);
        Carry(mishap, delay + retry, () => toOffice(message, stamp));
    }

    private void Carry(Mishap mishap, TimeSpan delay, Action arrive)
    {
        if (mishap is Mishap.None or Mishap.Repeated)
        {
            Carry(delay, arrive);
        }

        if (mishap is Mishap.Late or Mishap.Repeated)
        {
            Carry(delay + world.Dice.Seconds(3, 45), arrive);
        }
    }

    private void Carry(TimeSpan delay, Action arrive)
    {
        bool lost = Silent;
        _underWay++;
        world.Agenda.After(delay, () =>
        {
            _underWay--;
            if (!lost && !Silent)
            {
                arrive();
            }
        });
    }

    private TimeSpan InOrder(ref TimeSpan clear)
    {
        TimeSpan arrival = world.Now + (ByVoice ? world.Dice.Seconds(10, 30) : world.Dice.Seconds(1, 2));
        clear = arrival > clear ? arrival : clear;
        return clear - world.Now;
    }

    private Mishap Draw()
    {
        if (ByVoice || !world.Dice.Chance(world.Scenario.LinkFaults))
        {
            return Mishap.None;
        }

        // Losses are spaced out, or the office could not tell when the checker gives a train up as not communicating.
        Mishap first = world.Now < _nextLoss ? Mishap.Repeated : Mishap.Lost;
        var mishap = (Mishap)world.Dice.Between((int)first, (int)Mishap.Late);
        if (mishap is Mishap.Lost or Mishap.Garbled)
        {
            _nextLoss = world.Now + TimeSpan.FromMinutes(3);
        }

        world.Tally.Note(mishap switch
        {
            Mishap.Lost => "radio messages lost",
            Mishap.Garbled => "radio messages garbled",
            Mishap.Repeated => "radio messages repeated",
            _ => "radio messages late",
        });
        return mishap;
    }
}
