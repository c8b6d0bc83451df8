using Osc.Messages;
using Osc.Track;

namespace Osc.Simulator;

/// <summary>The dispatch system: it numbers requests, and tells the checker of each.</summary>
internal sealed class Cad(World world)
{
    private uint _lastAuthority = 5_000;

    public AuthorityRequest Draft(Train train, AuthorityKind kind, ValueList<Segment> segments) =>
        new(++_lastAuthority, train.Name, kind, segments, Modification: false, RestrictedSpeed: false, Conditions.None);

    public void Request(Train train, AuthorityKind kind, Interval limits, Conditions conditions)
    {
        AuthorityRequest request = Draft(train, kind, train.Consist.Over(limits).Segments()) with
        {
            RestrictedSpeed = world.Dice.Chance(0.05),
            Conditions = conditions,
        };
        train.Warrants.Add(new Warrant(request, limits));
        world.Exchange.Tell(request);
    }

    public void Modify(Train train, Warrant warrant, Interval limits, Conditions conditions)
    {
        warrant.Limits = limits;
        warrant.Request = warrant.Request with
        {
            Modification = true,
            Segments = train.Consist.Over(limits).Segments(),
            Conditions = conditions,
        };
        world.Exchange.Tell(warrant.Request);
    }

    public AuthorityVoidRequest VoidOf(AuthorityRequest request) => new(
        request.Authority,
        request.Train,
        world.Network.Subdivisions[request.Segments[0].Subdivision].Scac,
        [.. request.Segments.Select(segment => segment.Subdivision).Distinct()]);

    public void Void(Warrant warrant)
    {
        AuthorityVoidRequest request = VoidOf(warrant.Request);
        CrewActionRequired action = world.Dice.Chance(0.3) ? CrewActionRequired.Acknowledge : CrewActionRequired.None;
        warrant.Void = VoidStage.Requested;
        warrant.VoidMessage = new AuthorityVoid(
            request.Train, warrant.Active!.Terms.Id, request.Scac, request.Subdivisions, action);
        world.Exchange.Tell(request);
    }
}
