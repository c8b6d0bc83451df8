using Osc.Messages;
using Osc.Track;

namespace Osc.Simulator;

/// <param name="Serial">When CAD issued it.</param>
internal sealed record Bulletin(BulletinTerms Terms, Limits Limits, long Serial)
{
    public bool InForce { get; set; } = true;

    public bool Cancelled { get; set; }
}

/// <summary>A bulletin on one train's way.</summary>
/// <param name="run">Where it lies on that train's itinerary.</param>
internal sealed class Posting(Bulletin bulletin, Interval run)
{
    public Bulletin Bulletin { get; } = bulletin;

    public TimeSpan? SentAt { get; set; }

    public bool Confirmed { get; set; }

    public bool Blocks(Interval limits) => Bulletin.InForce && !Confirmed && run.Overlaps(limits);
}

/// <summary>Issues and cancels bulletins, and sees that each reaches the trains that are routed over it.</summary>
internal sealed class Bulletins(World world, TrainSheet sheet, Bos bos)
{
    private readonly Dictionary<int, List<Bulletin>> _inForce = [];
    private uint _lastNumber = 7_000;

    private Dice Dice => world.Dice;

    public List<Bulletin> On(int subdivision) => _inForce.ListAt(subdivision);

    public void Brief(Train train)
    {
        foreach (Bulletin bulletin in train.Subdivisions.SelectMany(On))
        {
            Post(train, bulletin);
        }
    }

    public void Attend(Train train)
    {
        if (world.OnceIn(150))
        {
            Issue(train);
        }

        for (int i = train.Postings.Count - 1; i >= 0 && Bos.CanSend(train); i--)
        {
            Posting posting = train.Postings[i];
            Bulletin bulletin = posting.Bulletin;
            if (!bulletin.InForce)
            {
                train.Postings.RemoveAt(i);
                if (bulletin.Cancelled && posting.Confirmed)
                {
                    bos.Send(train, new BulletinCancellation(train.Name, bulletin.Terms.Number));
                }
            }
            else if (!posting.Confirmed && (posting.SentAt is not { } sentAt || bos.IsOverdue(train, sentAt)))
            {
                ValueList<Conversion> conversions = [.. bulletin.Limits.Convert().Select(part => part.Conversion)];
                bos.Send(train, new BulletinDataset(train.Name, train.Subdivisions, bulletin.Terms, conversions));
                posting.SentAt = world.Now;
            }
        }
    }

    private void Issue(Train near)
    {
        // One named track, so that every train that meets it has its subdivision.
        long from = Dice.Between(near.Trip.From, near.Trip.To - 1);
        Segment segment = near.Consist.Over(near.Trip.Within(new Interval(from, from + Dice.Between(1, 20_000)))).Segments()[0];
        Limits limits = near.Path.Find(segment.Start(), segment.End())!.Value;

        // It ends on a whole second, which is all that a message can state.
        TimeSpan life = TimeSpan.FromMinutes(Dice.Between(20, 120)) - TimeSpan.FromMilliseconds(world.Now.Milliseconds);
        bool expires = Dice.Chance(0.3) && world.Scenario.SharedClock;
        BulletinTerms terms = Terms(segment, expires ? world.Exchange.Now + life : null);
        world.Exchange.Tell(new CadBulletin(terms));
        world.Tally.Note("bulletins");

        var bulletin = new Bulletin(terms, limits, world.Exchange.Serial);
        On(segment.Subdivision).Add(bulletin);
        world.Judge.Post(bulletin);
        foreach (Train train in limits.Pieces().SelectMany(piece => sheet.Over(piece.Rail)).Distinct())
        {
            Post(train, bulletin);
        }

        // Half a millisecond puts the expiry before every message of that instant, and after all earlier ones.
        world.Agenda.After(life - TimeSpan.FromMilliseconds(expires ? 0.5 : 0), () => Withdraw(bulletin, cancelled: !expires));
    }

    private BulletinTerms Terms(Segment segment, DateTimeOffset? expires)
    {
        BulletinType type = Dice.Pick(
            [BulletinType.SpeedRestriction, BulletinType.SpeedRestriction, BulletinType.WorkZone, BulletinType.CriticalAlert]);
        DateTimeOffset effective = DateTimeOffset.FromUnixTimeSeconds(
            world.Exchange.Now.ToUnixTimeSeconds() + Dice.Between(-600, 600));
        return new BulletinTerms(
            ++_lastNumber,
            type,
            [segment],
            BulletinTerms.BothDirections,
            effective,
            expires ?? effective.AddDays(30),
            type == BulletinType.SpeedRestriction
                ? [new(Dice.Between(2, 8) * 5, TrainType.Freight), new(45, TrainType.Passenger)]
                : [],
            "",
            type == BulletinType.CriticalAlert ? 120 : 0);
    }

    private void Withdraw(Bulletin bulletin, bool cancelled)
    {
        On(bulletin.Terms.Segments[0].Subdivision).RemoveAll(other => ReferenceEquals(other, bulletin));
        (bulletin.InForce, bulletin.Cancelled) = (false, cancelled);
        if (cancelled)
        {
            world.Exchange.Tell(new CadBulletinCancellation(bulletin.Terms.Number));
        }
    }

    private static void Post(Train train, Bulletin bulletin)
    {
        Interval run = default;
        foreach ((Rail rail, Interval mileposts) in bulletin.Limits.Pieces())
        {
            for (int i = 0; i < train.Path.Steps.Count; i++)
            {
                run = train.Path.Steps[i].Rail == rail ? run.Hull(train.Path.PositionsOf(i, mileposts)) : run;
            }
        }

        if (run.Overlaps(train.Trip))
        {
            train.Postings.Add(new Posting(bulletin, run));
        }
    }
}
