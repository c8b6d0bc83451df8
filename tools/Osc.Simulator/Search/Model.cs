using Osc.Messages;
using Osc.Simulator.Kernel;
using Osc.Track;

namespace Osc.Simulator;

/// <summary>The kernel's records and the trains' minds.</summary>
internal sealed record Situation(KernelState Kernel, ValueList<Mind> Minds);

/// <summary>One step: an input for the kernel, or else something that a train does.</summary>
/// <param name="Then">That train's mind after the step, unless the kernel refuses it.</param>
internal sealed record Move(int Actor, object What, Input? Input, Mind Then);

/// <summary>
/// A closed world in which the office may send any order at any time, links may hold back, lose and repeat anything, and only
/// the trains are honest. No time passes.
/// </summary>
internal sealed class Model
{
    private readonly Actor[] _actors;
    private readonly (OfficeMessage Message, Interval Run, Input Input)[][] _orders;
    private readonly CadMessage[][] _requests;
    private readonly Dictionary<(int, LocomotiveMessage, int), Input> _reports = [];
    private readonly Dictionary<ValueList<Interval>, string?> _verdicts = [];
    private readonly KernelUnderTest _root;

    /// <param name="kernelTrack">The track as the kernel is told it is.</param>
    public Model(int trains, ValueList<SubdivisionData> kernelTrack)
    {
        _actors = SmallLayout.Actors[..trains];
        _orders = [.. _actors.Select(actor =>
            actor.Orders().Select(order => (order.Message, order.Run, Emp(actor, order.Message, 1))).ToArray())];
        _requests = [.. _actors.Select(actor => actor.Requests())];
        _root = new KernelUnderTest(KernelTrack.Of(kernelTrack));
        foreach (Actor actor in _actors)
        {
            Input[] opening =
            [
                new TrainActivation(actor.Consist.Name, actor.Subdivisions, Length.FromFeet(actor.Consist.LengthFt)),
                .. actor.Consist.Initialization().Select((message, i) => Emp(actor, message, i + 1)),
                actor.Request(actor.Trip, modifies: false),
            ];
            if (opening.Select(input => _root.Decide(input, Scenario.Epoch))
                .FirstOrDefault(answer => answer.Verdict != Answer.Accepted) is { } refusal)
            {
                throw new InvalidOperationException($"The kernel refused to start {actor.Consist.Name}: {refusal}");
            }
        }

        Start = new Situation(_root.Capture(), [.. _actors.Select(_ => new Mind(0, 0, default, false, false, []))]);
    }

    public Situation Start { get; }

    public KernelUnderTest KernelIn(KernelState state) => _root.Fork(state);

    public string Describe(Move move)
    {
        string how = move.What is not OfficeMessage ? "" : move.Input is null ? "hears " : "is sent ";
        string what = move.What is MovementAuthority { Terms: var terms }
            ? $"{terms.Id}, {string.Join("; ", terms.Segments.Select(part => part.Segment))}"
            : $"{move.What}";
        return $"{_actors[move.Actor].Consist.Name}: {how}{what}";
    }

    /// <summary>The judge's finding, if two trains claim conflicting track.</summary>
    public string? Conflict(IEnumerable<Mind> minds)
    {
        ValueList<Interval> claims = [.. _actors.Zip(minds, (actor, mind) => actor.Claim(mind))];
        if (!_verdicts.TryGetValue(claims, out string? verdict))
        {
            var tally = new Tally();
            var judge = new Judge(tally);
            foreach ((Actor actor, Interval claim) in _actors.Zip(claims))
            {
                judge.Begin(new Use(actor.Consist.Name, actor.Consist.Over(claim), joint: false));
            }

            _verdicts[claims] = verdict = tally.Findings.FirstOrDefault()?.Detail;
        }

        return verdict;
    }

    public IEnumerable<Move> MovesOf(int i, Mind mind)
    {
        Actor actor = _actors[i];
        foreach (CadMessage request in _requests[i])
        {
            yield return new Move(i, request, request, mind);
        }

        for (int k = 0; k < _orders[i].Length; k++)
        {
            (OfficeMessage order, Interval run, Input input) = _orders[i][k];
            yield return new Move(i, order, input, mind with { Signed = mind.Signed | (1u << k) });
            if ((mind.Signed & (1u << k)) != 0 && actor.Hear(mind, order, run) is var heard && heard != mind)
            {
                yield return new Move(i, order, null, heard);
            }
        }

        if (actor.MoveAndRollUp(mind) is var moved && moved != mind)
        {
            yield return new Move(i, "moves and rolls up", null, moved);
        }

        for (int k = 0; k < mind.Said.Count; k++)
        {
            yield return new Move(i, mind.Said[k], Report(i, mind.Said[k], k), mind);
        }
    }

    private Input Report(int i, LocomotiveMessage message, int order)
    {
        if (!_reports.TryGetValue((i, message, order), out Input? input))
        {
            Actor actor = _actors[i];
            _reports[(i, message, order)] = input =
                actor.Consist.Locomotive is null
                    ? Ledger.ThroughCad(actor.Consist.Name, message)!
                    : Emp(actor, message, 10 + order);
        }

        return input;
    }

    private static Input Emp(Actor actor, BosMessage message, int number)
    {
        var stamp = new Stamp(Scenario.Epoch, (uint)number);
        return Wire.ToInput(Traffic.Of(actor.Consist.Locomotive, message, Expected.Either) with { Stamp = stamp });
    }
}
