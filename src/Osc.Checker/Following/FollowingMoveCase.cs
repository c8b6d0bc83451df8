namespace Osc.Checker;

/// <summary>The Manager says that a following move has begun or ended. The checker keeps to its own reckoning.</summary>
internal sealed class FollowingMoveCase(FollowingMove message, Context context)
    : Case(context, context.Ledger.FindLive(message.Following))
{
    private static readonly Checklist<FollowingMoveCase> Checks = new(TrainsAreKnown, AgreesWithTheChecker);

    private FollowingMove Message => message;

    public override EventId Event => EventId.ManagerMessageRefused;

    public override Subject Describe(Subject subject) => subject with { Train = message.Following };

    protected override void Check()
    {
        Blame = Party.Manager;
        Checks.Run(this);
    }

    /// <summary>A move may end because one of the trains has gone.</summary>
    [Requirement("OSC-28")]
    private static void TrainsAreKnown(FollowingMoveCase c)
    {
        if (!c.Message.Active)
        {
            return;
        }

        c.RequireLiveTrain(c.Message.Following);
        if (!c.Ledger.AllNamed(c.Message.Leading).Any())
        {
            c.Fail(ReasonCode.UnknownTrain, "leading", $"there is no train {c.Message.Leading}");
        }
    }

    [Requirement("OSC-28")]
    [Requirement("OSC-29")]
    private static void AgreesWithTheChecker(FollowingMoveCase c)
    {
        if (c.Train is not { } train)
        {
            return;
        }

        Leader[] found = [.. train.CadAuthorities
            .Select(request => Leaders.Moving(train, request.Number) is (_, { } ptcea)
                ? Leaders.Find(c.Ledger, train, request, ptcea.Route)
                : null)
            .OfType<Leader>()
            .Where(leader => leader.Train.Id.Equals(c.Message.Leading, StringComparison.OrdinalIgnoreCase))];
        if (c.Message.Active ? found.Length == 0 : found.Any(leader => !leader.HasTurnedOff))
        {
            c.Fail(ReasonCode.Mismatch, "active",
                $"by CAD's requests, {train.Id} is {(c.Message.Active ? "not" : "still")} following {c.Message.Leading}",
                    otherTrain: c.Message.Leading);
        }
    }
}
