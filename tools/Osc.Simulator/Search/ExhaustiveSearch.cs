using Osc.Simulator.Kernel;
using Osc.Track;

namespace Osc.Simulator;

/// <param name="Exhausted">Every state that can be reached at any depth has been seen.</param>
/// <param name="Failure">The steps to it, and then what is wrong.</param>
internal sealed record SearchResult(long States, long Moves, long Refused, int Depth, bool Exhausted, IReadOnlyList<string>? Failure);

/// <summary>Breadth first over every move. No two trains may claim conflicting track, and no refusal may change a record.</summary>
internal sealed class ExhaustiveSearch
{
    private readonly Model _model;
    private readonly HashSet<(UInt128, ValueList<Mind>)> _seen = [];
    private long _moves;
    private long _refused;
    private IReadOnlyList<string>? _failure;

    private ExhaustiveSearch(Model model) => _model = model;

    public static SearchResult Run(Model model, int depth, Action<int, long>? progress = null)
    {
        var search = new ExhaustiveSearch(model);
        List<Node> level = [new(model.Start, model.Start.Kernel.Fingerprint(), null)];
        search._seen.Add((level[0].Fingerprint, model.Start.Minds));
        int reached = 0;
        while (reached < depth && level.Count > 0 && search._failure is null)
        {
            reached++;
            List<Node> next = [];
            foreach (Node node in level.TakeWhile(_ => search._failure is null))
            {
                next.AddRange(search.Expand(node));
                progress?.Invoke(reached, search._seen.Count);
            }

            level = next;
        }

        bool exhausted = level.Count == 0 && search._failure is null;
        return new SearchResult(search._seen.Count, search._moves, search._refused, exhausted ? reached - 1 : reached, exhausted, search._failure);
    }

    private IEnumerable<Node> Expand(Node node)
    {
        KernelUnderTest? kernel = null;
        foreach (Move move in _model.MovesIn(node.Situation).TakeWhile(_ => _failure is null))
        {
            _moves++;
            var trail = new Trail(move, node.Trail);
            (KernelState state, UInt128 fingerprint) = (node.Situation.Kernel, node.Fingerprint);
            if (move.Input is not null)
            {
                kernel ??= _model.KernelIn(node.Situation);
                Answer answer = kernel.Decide(move.Input, Scenario.Epoch);
                KernelState after = kernel.Capture();
                bool unchanged = after.HasSameRecordsAs(state);
                if (answer.Verdict == Answer.Rejected)
                {
                    _refused++;
                    Fail(trail, !unchanged ? "a refusal changed the records" : answer.Reasons.Contains("safe-state") ? answer.Detail : null);
                    continue;
                }

                (state, fingerprint, kernel) = unchanged ? (state, fingerprint, kernel) : (after, after.Fingerprint(), null);
            }

            Situation situation = Model.After(node.Situation, move, state);
            if (_seen.Add((fingerprint, situation.Minds)))
            {
                Fail(trail, _model.Conflict(situation));
                yield return new Node(situation, fingerprint, trail);
            }
        }
    }

    private void Fail(Trail trail, string? what)
    {
        if (what is null)
        {
            return;
        }

        List<string> lines = [what];
        for (Trail? step = trail; step is not null; step = step.Before)
        {
            lines.Insert(0, _model.Describe(step.Move));
        }

        _failure = lines;
    }

    private sealed record Trail(Move Move, Trail? Before);

    private sealed record Node(Situation Situation, UInt128 Fingerprint, Trail? Trail);
}
