using Osc.Messages;
using Osc.Track;

namespace Osc.Simulator;

/// <summary>Runs a train within what it has been told: moves it, reports its position and rolls up.</summary>
internal sealed class Crew(World world, Consist consist, Onboard onboard, Link link)
{
    /// <summary>How far the train keeps inside its limits. Its uncertainty is less.</summary>
    private const int SlackFt = 30;
    private const int RestrictedMph = 15;

    private readonly int _mph = world.Dice.Between(25, 60);
    private Use? _standing;
    private TimeSpan _nextReport;
    private TimeSpan _nextRollup;
    private (long From, bool Vrtl) _rolledUp;
    private bool _overrunning;

    /// <summary>From rear to head. Empty before the train enters the track and after it leaves.</summary>
    public Interval Body { get; private set; }

    public TimeSpan LastMoved { get; private set; }

    public bool HasLeft { get; private set; }

    public bool HasArrived => !Body.IsEmpty && Body.To >= Path.Behind(consist.Trip.Run.To, SlackFt);

    private Itinerary Path => consist.Path;

    /// <summary>An overlay train only asks for a rollup, and waits for a new PTCEA.</summary>
    private bool RollsUpItself => consist.IsQmb || link.ByVoice;

    public void TakeTurn()
    {
        if (HasLeft || (Body.IsEmpty && !Enter()))
        {
            return;
        }

        bool moved = Move();
        if (world.Now >= _nextReport)
        {
            _nextReport = world.Now + (moved ? world.Dice.Seconds(30, 90) : world.Dice.Seconds(90, 180));
            if (!link.ByVoice)
            {
                link.Up(Position());
            }

            RollUp();
        }
    }

    public bool IsStoppedAt(long limit) => !Body.IsEmpty && !_overrunning && Body.To == Path.Behind(limit, SlackFt);

    /// <summary>Slides past the To limit, stops, and says so.</summary>
    public void Overrun(long limit, long head)
    {
        _overrunning = true;
        Body = new Interval(Path.Behind(head, consist.LengthFt), head);
        Stand(new Interval(limit, head));
        PositionReport at = Position();
        link.UpUnharmed(new ViolationReport(consist.Name, at.Head, at.Rear, Path.PlaceBehind(limit), at.Uncertainty));
    }

    /// <summary>Takes the train off the track, into a yard. Its authority and its last report remain.</summary>
    public void Leave()
    {
        HasLeft = true;
        Body = default;
        Stand(default);
    }

    /// <summary>Runs off QMB territory, and rolls up to the very end.</summary>
    public void RunOff()
    {
        Leave();
        End(onboard.Grants[0]);
    }

    private bool Enter()
    {
        long rear = Path.Ahead(consist.Trip.Run.From, SlackFt);
        var body = new Interval(rear, Path.Ahead(rear, consist.LengthFt));
        if (onboard.Grants.Exists(grant => IsOnTrip(grant) && grant.Run.Covers(body)))
        {
            Body = body;
            LastMoved = world.Now;
            _rolledUp.From = consist.Trip.Run.From;
        }

        return !Body.IsEmpty;
    }

    private bool Move()
    {
        long limit = Body.From;
        bool restricted = false;
        foreach (Grant grant in onboard.Grants)
        {
            if (IsOnTrip(grant) && grant.Run.From <= limit && grant.Run.To > limit)
            {
                limit = grant.Run.To;
                restricted |= grant.Terms.RestrictedSpeed || IsSwitching(grant);
            }
        }

        double feet = (restricted ? RestrictedMph : _mph) * 5_280 * Railroad.Turn.TotalHours;
        long head = Math.Min(Path.Ahead(Body.To, feet), Path.Behind(limit, SlackFt));
        if (head <= Body.To)
        {
            return false;
        }

        if (_overrunning)
        {
            _overrunning = false;
            Stand(default);
            link.UpUnharmed(new ViolationCleared(ViolationClearedReason.HasAuthority));
        }

        world.Tally.Miles += Path.FeetOf(new Interval(Body.To, head)) / 5_280;
        Body = new Interval(Math.Max(Body.From, Path.Behind(head, consist.LengthFt)), head);
        LastMoved = world.Now;
        return true;
    }

    private PositionReport Position()
    {
        // Uncertainty that reached a node could spread onto track off the itinerary, which the office does not plan for.
        bool nearNode = IsNearNode(Body.From) || IsNearNode(Body.To);
        var uncertainty = Length.FromFeet(nearNode ? 0L : world.Dice.Between(0L, 20L));
        return new PositionReport(Path.PlaceBehind(Body.To), Path.PlaceAhead(Body.From), uncertainty);
    }

    private bool IsNearNode(long position) =>
        Path.StepAt(Path.Behind(position, SlackFt)) != Path.StepAt(Path.Ahead(position, SlackFt));

    private void RollUp()
    {
        if (world.Now < _nextRollup || _overrunning || onboard.Grants.Exists(IsSwitching)
            || onboard.Grants is not [{ Terms.Kind: AuthorityKind.Unidirectional } grant, ..] || !IsOnTrip(grant))
        {
            return;
        }

        long clear = Path.Behind(Body.From, SlackFt);
        if (clear >= grant.Run.To)
        {
            // By now the confirmation of the next authority has reached the office.
            if (RollsUpItself && onboard.Grants is [_, var next] && world.Now > next.Received + Link.LongestDelay)
            {
                End(grant);
            }

            return;
        }

        long from = Math.Min(clear, consist.LastRollup(grant.Run.To));
        if (from > _rolledUp.From)
        {
            _rolledUp = (from, consist.Equipment == Equipment.QmbWithVrtl && !link.ByVoice && world.Dice.Chance(0.9));
        }

        // A standing train repeats its rollup, which may have been lost.
        if (from == _rolledUp.From && from > consist.Trip.Run.From && from >= grant.Run.From
            && (RollsUpItself || from > grant.Run.From))
        {
            link.Up(new Rollup(grant.Terms.Id, Path.PlaceAhead(from), _rolledUp.Vrtl));
            grant.Use.Limits = RollsUpItself ? consist.Over(grant.Run.Beyond(from)) : grant.Use.Limits;
        }
    }

    private void End(Grant grant)
    {
        onboard.GiveUp(grant);
        link.UpAssured(new Rollup(grant.Terms.Id, Path.PlaceBehind(grant.Run.To), Vrtl: false));
        _rolledUp = (grant.Run.To, false);
        _nextRollup = world.Now + Link.LongestDelay;
    }

    private void Stand(Interval run)
    {
        if (_standing is not null)
        {
            world.Judge.End(_standing);
        }

        _standing = run.IsEmpty ? null : new Use(consist.Name, consist.Over(run), joint: false);
        if (_standing is not null)
        {
            world.Judge.Begin(_standing);
        }
    }

    private bool IsOnTrip(Grant grant) => grant.Use.Limits.Path == Path;

    private static bool IsSwitching(Grant grant) => grant.Terms.Segments.Exists(part => part.Bidirectional);
}
