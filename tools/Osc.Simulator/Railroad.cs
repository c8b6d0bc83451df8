namespace Osc.Simulator;

/// <summary>One run: an office and its trains, each of which has a turn every few seconds.</summary>
internal sealed class Railroad
{
    public static readonly TimeSpan Turn = TimeSpan.FromSeconds(10);

    /// <summary>A train that is cleared no further for so long counts as deadlocked.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromHours(12);

    private readonly World _world;
    private readonly TrainSheet _sheet = new();
    private readonly Bos _bos;
    private readonly Manager _manager;
    private readonly Dispatcher _dispatcher;
    private readonly Bulletins _bulletins;
    private readonly Datasets _datasets;
    private readonly Incidents _incidents;
    private readonly Roster _roster;
    private double _milesAtLastWatch;

    public Railroad(Territory territory, Scenario scenario, IPort port)
    {
        _world = new World(territory.Network, scenario, port);
        var cad = new Cad(_world);
        var saboteur = new Saboteur(_world, cad);
        _bos = new Bos(_world, saboteur);
        _manager = new Manager(_world, cad, _bos);
        _dispatcher = new Dispatcher(_world, cad, _sheet);
        _bulletins = new Bulletins(_world, _sheet, _bos);
        _datasets = new Datasets(_world, _bulletins, _bos);
        _incidents = new Incidents(_world, cad, _manager);
        _roster = new Roster(_world, territory.Planner, cad, new Ledger(_world, _datasets, saboteur), saboteur);

        TimeSpan rampUp = TimeSpan.FromSeconds(Math.Min(60, scenario.Duration.TotalSeconds / 4));
        for (int slot = 0; slot < scenario.Trains; slot++)
        {
            Begin(slot, TimeSpan.FromMilliseconds((long)(rampUp.TotalMilliseconds * slot / scenario.Trains)));
        }

        _world.Agenda.After(TimeSpan.FromHours(1), Watch);
    }

    public Tally Tally => _world.Tally;

    public TimeSpan Now => _world.Now;

    /// <summary>When the next thing happens. Null at the end of the run.</summary>
    public TimeSpan? NextDue => _world.Agenda.NextDue is { } due && due <= _world.Scenario.Duration ? due : null;

    /// <summary>Lets one thing happen. False at the end of the run.</summary>
    public bool Advance() => _world.Agenda.RunNext(_world.Scenario.Duration);

    private void Begin(int slot, TimeSpan delay) => _world.Agenda.After(delay, () =>
    {
        Train train = _roster.MakeUp(slot);
        if (slot == _world.Trains.Count)
        {
            _world.Trains.Add(train);
        }

        _world.Trains[slot] = train;
        Action? turn = null;
        turn = () =>
        {
            if (TakeTurn(train))
            {
                _world.Agenda.After(Turn, turn!);
                return;
            }

            _sheet.Strike(train);
            Tally.Trips++;
            Begin(slot, _world.Dice.Seconds(60, 180));
        };
        _world.Agenda.After(_world.Dice.Seconds(1, 10), turn);
    });

    /// <returns>False once its trip is over.</returns>
    private bool TakeTurn(Train train)
    {
        if (train.Phase == Phase.Waiting)
        {
            if (Now < train.NextPlan || !_dispatcher.TryAdmit(train))
            {
                return true;
            }

            _bulletins.Brief(train);
        }

        train.Crew.TakeTurn();
        _bos.Attend(train);
        if (train.Phase == Phase.Running)
        {
            _bulletins.Attend(train);
            _incidents.Attend(train);
            _dispatcher.Attend(train);
            _datasets.Attend(train);
        }

        _manager.Attend(train);
        return !_roster.Attend(train);
    }

    private void Watch()
    {
        if (Tally.Miles == _milesAtLastWatch)
        {
            Tally.Find(FindingKind.Standstill, "no train has moved for an hour");
        }
        else if (_world.Trains.Find(train =>
            train.Phase is Phase.Running or Phase.TyingUp && Now - train.ClearedAt > Patience) is { } stuck)
        {
            Tally.Find(FindingKind.Standstill, $"{stuck.Name} has been cleared no further for {Patience.TotalHours} hours");
        }

        _milesAtLastWatch = Tally.Miles;
        _world.Agenda.After(TimeSpan.FromHours(1), Watch);
    }
}
