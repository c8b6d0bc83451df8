using Osc.Messages;
using Osc.Track;

namespace Osc.Simulator;

/// <summary>Lets trains onto the railroad, and clears each a few miles at a time.</summary>
internal sealed class Dispatcher(World world, Cad cad, TrainSheet sheet)
{
    /// <summary>More trains than this on one trip's way would only queue.</summary>
    private const int MostNeighbours = 8;

    private static readonly TimeSpan LongWait = TimeSpan.FromMinutes(45);

    private long _tickets;

    private Dice Dice => world.Dice;

    public bool TryAdmit(Train train)
    {
        train.NextPlan = world.Now + Dice.Seconds(30, 150);
        sheet.Enter(train);
        if (train.Neighbours.Count > MostNeighbours || train.Neighbours.Exists(HasWaitedLong) || !TryClear(train))
        {
            sheet.Strike(train);
            return false;
        }

        train.Phase = Phase.Running;
        return true;

        // Newcomers wait for a train that has stood long, or they could keep it standing for ever.
        bool HasWaitedLong(Neighbour near) =>
            world.Now - near.Other.ClearedAt > LongWait && near.Conflicts(train.Trip, near.Other.Remaining());
    }

    public void Attend(Train train)
    {
        if (train.Warrants is [{ IsSettled: true } first, { Active.Confirmed: true }] && NeedsVoid(train, first))
        {
            cad.Void(first);
        }

        if (world.Now >= train.NextPlan && train.Warrants is [{ IsSettled: true } only] && NeedsMore(train, only))
        {
            train.NextPlan = world.Now + Dice.Seconds(20, 60);
            TryClear(train);
        }
    }

    /// <summary>The train has left the limits, and cannot end them with a rollup.</summary>
    private static bool NeedsVoid(Train train, Warrant left) =>
        train.Crew.Body.From > left.Limits.To
        && (train.Reported.IsEmpty || train.Reported.From >= left.Limits.To)
        && !(left.IsUnidirectional && (train.Consist.IsQmb || !train.IsEnforcing));

    /// <summary>The train is within five miles of its To limit, or has worked its way to the end of its work limits.</summary>
    private static bool NeedsMore(Train train, Warrant warrant) =>
        train.Cleared < train.Trip.To && train.Switching.IsEmpty && !train.Crew.Body.IsEmpty
        && (warrant.IsUnidirectional
            ? train.Path.FeetOf(warrant.Limits.Beyond(train.Crew.Body.To)) < 5 * 5_280
            : train.Crew.IsStoppedAt(warrant.Limits.To));

    private AuthorityKind NextKind(Train train, Warrant? last)
    {
        if (train.WorksJointly)
        {
            return AuthorityKind.Joint;
        }

        bool works = last is not { IsUnidirectional: false } && train.Overrun.IsEmpty && Dice.Chance(0.08) && !FoulsItself(train);
        return works ? AuthorityKind.Exclusive : AuthorityKind.Unidirectional;
    }

    private bool TryClear(Train train)
    {
        Warrant? last = train.Warrants.LastOrDefault();
        AuthorityKind kind = NextKind(train, last);
        bool anew = last is not { IsUnidirectional: true } || kind != AuthorityKind.Unidirectional
            || (train.Overrun.IsEmpty && Dice.Chance(0.25));
        long least = Math.Min(train.Trip.To, train.Path.Ahead(train.Cleared, train.Consist.RoomFt));
        long longest = Math.Min(train.Trip.Units / 2, kind == AuthorityKind.Exclusive ? 30_000 : 150_000);
        long wanted = kind == AuthorityKind.Joint ? train.Trip.To : Math.Min(train.Trip.To, least + Dice.Between(0, longest));
        bool mayCross = train.WorksJointly || Dice.Chance(0.15);
        foreach (long end in Clearance.Ends(train, kind == AuthorityKind.Joint ? wanted : least, wanted, Clearance.Reach(train)))
        {
            var leg = new Interval(train.Cleared, end);
            Interval berth = Clearance.BerthOf(train, leg, kind);
            List<Neighbour> crossed = train.Neighbours.FindAll(neighbour => Clearance.Claims(neighbour, leg));
            if ((mayCross || crossed.TrueForAll(near => near.Conflicts(leg, near.Other.Held(), Meeting.Along)))
                && Clearance.LeavesAnOrder(train, end, berth))
            {
                (train.Cleared, train.Berth, train.Ticket, train.ClearedAt) = (end, berth, ++_tickets, world.Now);
                Issue(train, kind, leg, anew ? null : last, ConditionsFor(train, leg, crossed));
                return true;
            }
        }

        return false;
    }

    private void Issue(Train train, AuthorityKind kind, Interval leg, Warrant? extended, Conditions conditions)
    {
        if (extended is null)
        {
            cad.Request(train, kind, leg, conditions);
        }
        else
        {
            cad.Modify(train, extended, leg with { From = extended.Active!.Run.From }, conditions);
        }

        if (train.BlockEntry)
        {
            train.BlockEntry = false;
            world.Exchange.Tell(new BlockEntry(train.Name, Granted: false));
        }

        foreach (Neighbour near in train.Neighbours.Where(near => IsBeside(near, leg)))
        {
            world.Tally.Note(near.Contacts.Exists(contact => contact.Kind == Meeting.Against) ? "meets" : "passes");
        }
    }

    /// <summary>The other train stands between two switches that the leg runs through.</summary>
    private static bool IsBeside(Neighbour near, Interval leg)
    {
        Interval berth = near.Other.Berth;
        IEnumerable<Contact> switches = near.Contacts.Where(contact =>
            contact.Kind == Meeting.Fouling && contact.Mine.Overlaps(leg));
        return !berth.IsEmpty && switches.Any(at => at.Theirs.To <= berth.From) && switches.Any(at => at.Theirs.From >= berth.To);
    }

    private Conditions ConditionsFor(Train train, Interval leg, List<Neighbour> crossed)
    {
        ValueList<string> Going(Meeting way) =>
            [.. crossed.Where(near => near.Conflicts(leg, near.Other.Held(), way)).Select(near => near.Other.Name).Take(2)];

        return new Conditions(
            Going(Meeting.Against),
            Dice.Chance(0.3) ? Going(Meeting.Along) : [],
            Dice.Chance(0.1) ? train.Path.PlaceBehind(leg.To) : null);
    }

    /// <summary>On such a path it is not plain when a train is clear of its own work limits.</summary>
    private static bool FoulsItself(Train train) =>
        train.Path.Zones()
            .Any(found => found.Zone.Fouls.Exists(fouled => train.Path.Steps.Any(step => step.Rail == fouled.Rail)));
}
