namespace Osc.Simulator;

/// <summary>What every part of one run shares.</summary>
internal sealed class World
{
    public World(Network network, Scenario scenario, IPort port)
    {
        Network = network;
        Scenario = scenario;
        Dice = new Dice(scenario.Seed);
        Exchange = new Exchange(port, Agenda, Tally);
        Judge = new Judge(Tally);
    }

    public Network Network { get; }

    public Scenario Scenario { get; }

    public Dice Dice { get; }

    public Agenda Agenda { get; } = new();

    public Tally Tally { get; } = new();

    public Exchange Exchange { get; }

    public Judge Judge { get; }

    /// <summary>The present train of each ID.</summary>
    public List<Train> Trains { get; } = [];

    public TimeSpan Now => Agenda.Now;

    /// <summary>True about once in the given number of minutes, when it is asked at each of a train's turns.</summary>
    public bool OnceIn(int minutes) => Dice.Chance(Railroad.Turn / TimeSpan.FromMinutes(minutes));
}
