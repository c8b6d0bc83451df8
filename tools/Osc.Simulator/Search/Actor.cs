using Osc.Messages;
using Osc.Track;

namespace Osc.Simulator;

/// <summary>What one train of the search has been sent, believes and has said.</summary>
/// <param name="Signed">
/// A bit for each of its orders that the kernel has approved. Any may arrive at any time, or never, or again.
/// </param>
/// <param name="Said">Its messages, which may likewise reach the kernel in any order and any number of times.</param>
internal sealed record Mind(uint Signed, ushort Child, Interval Belief, bool Moved, bool Gone, ValueList<LocomotiveMessage> Said)
{
    public Mind Saying(LocomotiveMessage message) => Said.Contains(message) ? this : this with { Said = Said.Add(message) };
}

/// <summary>An honest train in the search, and every order, right or wrong, that the office may try on it.</summary>
/// <param name="RollupAt">Where its rear is once it has moved.</param>
/// <param name="CutAt">Where a PTCEA may stop short.</param>
internal sealed record Actor(uint Authority, Consist Consist, long RollupAt, long CutAt, CrewActionRequired VoidAction)
{
    private const int Children = 3;

    public Interval Trip => Consist.Trip.Run;

    public ValueList<int> Subdivisions => [Consist.Path.Steps[0].Rail.Subdivision];

    public IEnumerable<(OfficeMessage Message, Interval Run)> Orders()
    {
        Interval[] runs = [Trip, Trip with { To = CutAt }, Trip.Beyond(RollupAt), new(RollupAt, CutAt)];
        for (ushort child = 1; child <= Children; child++)
        {
            var id = new PtceaId(Authority, child);
            var terms = new PtceaTerms(
                Consist.Name, id, child == 1 ? ReasonForSending.New : ReasonForSending.Modification, AuthorityKind.Unidirectional,
                AuthorityType.Plain, RestrictedSpeed: false, [], Conditions.None);
            foreach (Interval run in runs.Where(run => !run.IsEmpty && (child > 1 || run.From == Trip.From)))
            {
                yield return (Bos.Compose(terms, Consist.Over(run)), run);
            }

            yield return (new AuthorityVoid(Consist.Name, id, "XRR", Subdivisions, VoidAction), default);
        }
    }

    /// <summary>The request in full, the request cut short, and its void.</summary>
    public CadMessage[] Requests() =>
        [Request(Trip, modifies: true), Request(Trip with { To = CutAt }, modifies: true),
            new AuthorityVoidRequest(Authority, Consist.Name, "XRR", Subdivisions)];

    public AuthorityRequest Request(Interval run, bool modifies) =>
        new(Authority, Consist.Name, AuthorityKind.Unidirectional, Consist.Over(run).Segments(), modifies,
            RestrictedSpeed: false, Conditions.None);

    public Mind Hear(Mind mind, OfficeMessage order, Interval run) => order switch
    {
        _ when mind.Gone => mind,

        // A train refuses limits that end short of it. It does not notice a From limit that is wrong: that is for the checker.
        MovementAuthority { Terms.Id: var id } when id.Child > mind.Child && run.To >= Body(mind).To =>
            (mind with { Child = id.Child, Belief = run }).Saying(new AuthorityConfirmation(id, Ack.Acknowledged)),
        AuthorityVoid { Id: var id } when id.Child <= mind.Child =>
            Acknowledge(id.Child == mind.Child ? mind with { Gone = true } : mind, id),
        _ => mind,
    };

    public Mind MoveAndRollUp(Mind mind)
    {
        Mind moved = mind with { Moved = true };
        if (mind.Gone || !mind.Belief.Covers(Body(moved).Hull(Body(mind))) || mind.Belief.From >= RollupAt)
        {
            return mind;
        }

        return (Consist.Equipment == Equipment.Overlay ? moved : moved with { Belief = mind.Belief.Beyond(RollupAt) })
            .Saying(new Rollup(new PtceaId(Authority, mind.Child), Consist.Path.PlaceAhead(RollupAt),
                Consist.Equipment == Equipment.QmbWithVrtl));
    }

    /// <summary>The track that it believes it may use, and stands on.</summary>
    public Interval Claim(Mind mind) => mind.Gone || mind.Child == 0 ? default : mind.Belief.Hull(Body(mind));

    private Interval Body(Mind mind)
    {
        long rear = mind.Moved ? RollupAt : Trip.From;
        return new Interval(rear, Consist.Path.Ahead(rear, Consist.LengthFt));
    }

    private Mind Acknowledge(Mind mind, PtceaId id)
    {
        mind = mind.Saying(new VoidConfirmation(id, Ack.Acknowledged));
        return VoidAction == CrewActionRequired.Acknowledge ? mind.Saying(new CrewAcknowledgement(id, CrewAction.Accept)) : mind;
    }
}
