namespace Osc.Simulator;

/// <summary>Which trains are routed over which rails. It works out, once for each pair, where their itineraries meet.</summary>
internal sealed class TrainSheet
{
    private readonly Dictionary<Rail, List<(Train Train, int Step)>> _routed = [];

    public IEnumerable<Train> Over(Rail rail) => _routed.GetValueOrDefault(rail)?.Select(entry => entry.Train) ?? [];

    public void Enter(Train train)
    {
        for (int i = 0; i < train.Path.Steps.Count; i++)
        {
            FindShared(train, i);
        }

        foreach ((Interval mine, Zone zone) in train.Path.Zones())
        {
            foreach (Zone fouled in zone.Fouls)
            {
                foreach ((Train other, int step) in _routed.ListAt(fouled.Rail))
                {
                    ContactsWith(train, other)
                        .Add(new Contact(Meeting.Fouling, mine, other.Path.PositionsOf(step, fouled.Mileposts)));
                }
            }
        }

        foreach ((Train other, List<Contact> contacts) in train.Neighbours)
        {
            other.Neighbours.Add(
                new Neighbour(train, contacts.ConvertAll(seen => seen with { Mine = seen.Theirs, Theirs = seen.Mine })));
        }

        for (int i = 0; i < train.Path.Steps.Count; i++)
        {
            _routed.ListAt(train.Path.Steps[i].Rail).Add((train, i));
        }
    }

    public void Strike(Train train)
    {
        foreach (Step step in train.Path.Steps)
        {
            _routed[step.Rail].RemoveAll(entry => entry.Train == train);
        }

        train.Neighbours.ForEach(neighbour => neighbour.Other.Neighbours.RemoveAll(back => back.Other == train));
        train.Neighbours.Clear();
    }

    private void FindShared(Train train, int i)
    {
        Step step = train.Path.Steps[i];
        foreach ((Train other, int theirStep) in _routed.ListAt(step.Rail))
        {
            Meeting kind = other.Path.Steps[theirStep] == step ? Meeting.Along : Meeting.Against;
            var contact = new Contact(kind, train.Path.SpanOf(i), other.Path.SpanOf(theirStep));
            List<Contact> contacts = ContactsWith(train, other);
            if (contacts is [.., var last] && last.Kind == kind && last.Mine.To == contact.Mine.From
                && (kind == Meeting.Along ? last.Theirs.To == contact.Theirs.From : last.Theirs.From == contact.Theirs.To))
            {
                contacts[^1] = new Contact(kind, last.Mine.Hull(contact.Mine), last.Theirs.Hull(contact.Theirs));
            }
            else
            {
                contacts.Add(contact);
            }
        }
    }

    private static List<Contact> ContactsWith(Train train, Train other)
    {
        Neighbour? known = train.Neighbours.Find(neighbour => neighbour.Other == other);
        if (known is null)
        {
            train.Neighbours.Add(known = new Neighbour(other, []));
        }

        return known.Contacts;
    }
}
