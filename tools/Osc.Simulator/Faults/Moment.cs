using Osc.Messages;

namespace Osc.Simulator;

/// <summary>The office as it is about to act for one train, and the ways to make a wrong message of that.</summary>
internal sealed record Moment(World World, Cad Cad, Train Train, OfficeMessage? Message, Warrant? Warrant, Interval Run)
{
    public Dice Dice => World.Dice;

    /// <summary>The new PTCEA that is about to go out. Not a resend, nor one with switching limits.</summary>
    public MovementAuthority? Fresh => Run.IsEmpty || !Train.Switching.IsEmpty ? null : Message as MovementAuthority;

    public MovementAuthority? FreshOfKind(AuthorityKind kind) => Fresh?.Terms.Kind == kind ? Fresh : null;

    /// <summary>The train's first authority, where it surely has the track of all its PTCEAs.</summary>
    public Warrant? Holding => Train.Warrants is [{ Active: not null } first, ..]
        && (first.Void != VoidStage.AwaitingPosition || (Message is null && Warrant == first)) ? first : null;

    /// <summary>The PTCEA that the train's locomotive could speak for.</summary>
    public Ptcea? Enforced =>
        Train is { IsLive: true, IsEnforcing: true, Link.Silent: false } && Holding is { Void: VoidStage.None }
        ? Holding.Active
        : null;

    public Train? AnotherTrain(Func<Train, bool>? wanted = null) => Enumerable.Range(0, 4)
        .Select(_ => Dice.Pick(World.Trains))
        .FirstOrDefault(other => other != Train && other.IsLive && (wanted is null || wanted(other)));

    public Blunder Send(OfficeMessage wrong, int? eventNumber, Train? to = null) =>
        new(Traffic.Of((to ?? Train).Consist.Locomotive, wrong, Expected.Either), eventNumber, to ?? Train);

    public Blunder Send(MovementAuthority wrong, Train? to = null) => Send(wrong, EventFor(wrong.Terms), to);

    /// <summary>A message from the locomotive, as the BOS garbles it.</summary>
    public static Blunder Forward(Train from, LocomotiveMessage wrong, int? eventNumber) =>
        new(Traffic.Of(from.Consist.Locomotive, wrong, Expected.Either), eventNumber);

    public static Blunder Tell(Input wrong, int? eventNumber = null) => new(Traffic.Of(wrong), eventNumber);

    public Blunder? Alter(Func<PtceaTerms, PtceaTerms?> change) =>
        Fresh is { } right && change(right.Terms) is { } terms ? Send(right with { Terms = terms }) : null;

    public Blunder? Recut(Interval run) => Fresh is { } right && !run.IsEmpty && new Interval(0, Train.Path.End).Covers(run)
        ? Send(Bos.Compose(right.Terms, Train.Consist.Over(run)))
        : null;

    /// <summary>CAD asks for limits, as it may, and the Manager passes them uncut. CAD then takes the request back.</summary>
    public Blunder? Grant(Train? train, Limits limits, AuthorityKind kind = AuthorityKind.Unidirectional)
    {
        if (train is not { IsLive: true } || limits.Run.IsEmpty)
        {
            return null;
        }

        AuthorityRequest request = Cad.Draft(train, kind, limits.Segments());
        var terms = new PtceaTerms(
            train.Name, new PtceaId(request.Authority, 1), ReasonForSending.New, kind, AuthorityType.Plain,
            RestrictedSpeed: kind != AuthorityKind.Unidirectional, [], Conditions.None);
        int eventNumber = kind switch { AuthorityKind.Joint => 12, AuthorityKind.Exclusive => 10, _ => 5 };
        return Send(Bos.Compose(terms, limits), eventNumber, train) with { Before = request, After = Cad.VoidOf(request) };
    }

    /// <summary>Gives another train part of this one's itinerary, facing it.</summary>
    public Blunder? GiveAway(Interval run, AuthorityKind kind = AuthorityKind.Unidirectional, Func<Train, bool>? to = null) =>
        run.IsEmpty
            ? null
            : Grant(AnotherTrain(to), Train.Consist.Over(run.Within(new Interval(0, Train.Path.End))).Reversed(), kind);

    /// <summary>Null where it turns on whether a non-QMB train's From limit counts as moved.</summary>
    private int? EventFor(PtceaTerms wrong) => wrong.Kind switch
    {
        AuthorityKind.Joint => 12,
        AuthorityKind.Exclusive =>
            Warrant?.Active?.Terms is { Kind: AuthorityKind.Exclusive, RestrictedSpeed: true } && !wrong.RestrictedSpeed
                ? 11
                : 10,
        _ => Train.Consist.IsQmb || Warrant is { Active: null } ? 5 : null,
    };
}
