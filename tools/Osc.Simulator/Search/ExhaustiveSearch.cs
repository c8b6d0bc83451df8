using Osc.Messages;
using Osc.Simulator.Kernel;

namespace Osc.Simulator;

/// <param name="KernelStates">How many of the states differ in the kernel's records.</param>
/// <param name="Exhausted">Every state that can be reached at any depth has been seen.</param>
/// <param name="Failure">The steps to it, and then what is wrong.</param>
internal sealed record SearchResult(
    long States, long KernelStates, long Moves, long Refused, int Depth, bool Exhausted, IReadOnlyList<string>? Failure);

/// <summary>
/// Breadth first over every move. No two trains may claim conflicting track, and no refusal may change a record. The kernel
/// is deterministic, so it is asked only once about each input in each of its states.
/// </summary>
internal sealed class ExhaustiveSearch
{
    private const int BitsPerMind = 21;

    private readonly Model _model;
    private readonly Dictionary<UInt128, KnownKernel> _kernels = [];
    private readonly Dictionary<(int Actor, Mind Mind), KnownMind> _minds = [];
    private readonly HashSet<(int Kernel, long Minds)> _seen = [];
    private (KnownKernel In, KernelUnderTest Kernel)? _running;
    private long _moves;
    private long _refused;
    private string? _fault;
    private Node? _failed;

    private ExhaustiveSearch(Model model) => _model = model;

    /// <param name="progress">Told the depth and the states so far.</param>
    /// <param name="stop">Once it is set, the result is that of the last depth that was finished.</param>
    public static SearchResult Run(Model model, int depth, Action<int, long>? progress = null, CancellationToken stop = default)
    {
        var search = new ExhaustiveSearch(model);
        List<Node> level =
            [new(search.Know(model.Start.Kernel), [.. model.Start.Minds.Select((mind, i) => search.Know(i, mind))], null, null)];
        search._seen.Add((level[0].Kernel.Id, Pack(level[0].Minds)));
        SearchResult result = search.Result(0);
        while (result is { Failure: null, Exhausted: false } && result.Depth < depth)
        {
            List<Node> next = [];
            foreach (Node node in level.TakeWhile(_ => search._failed is null && !stop.IsCancellationRequested))
            {
                search.Expand(node, next);
                progress?.Invoke(result.Depth + 1, search._seen.Count);
            }

            if (stop.IsCancellationRequested)
            {
                break;
            }

            bool exhausted = next.Count == 0 && search._failed is null;
            result = search.Result(exhausted ? result.Depth : result.Depth + 1) with { Exhausted = exhausted };
            level = next;
        }

        return result;
    }

    private void Expand(Node node, List<Node> next)
    {
        foreach (KnownMind mind in node.Minds)
        {
            mind.Moves ??= [.. _model.MovesOf(mind.Actor, mind.Mind).Select(move => (move, Know(mind.Actor, move.Then)))];
            foreach ((Move move, KnownMind then) in mind.Moves)
            {
                _moves++;
                KnownKernel? kernel = move.Input is null ? node.Kernel : Decide(node.Kernel, move.Input);
                _refused += kernel is null ? 1 : 0;
                long minds = Pack(node.Minds) + ((long)(then.Id - mind.Id) << (BitsPerMind * mind.Actor));
                if (kernel is not null && _seen.Add((kernel.Id, minds)))
                {
                    next.Add(new Node(kernel, [.. node.Minds.Select(other => other == mind ? then : other)], move, node));
                    _fault ??= _model.Conflict(next[^1].Minds.Select(known => known.Mind));
                }

                if (_fault is not null)
                {
                    _failed = node with { Move = move, Before = node };
                    return;
                }
            }
        }
    }

    /// <returns>Null for a refusal.</returns>
    private KnownKernel? Decide(KnownKernel before, Input input)
    {
        if (before.After.TryGetValue(input, out KnownKernel? known))
        {
            return known;
        }

        KernelUnderTest kernel = _running?.In == before ? _running.Value.Kernel : _model.KernelIn(before.State);
        Answer answer = kernel.Decide(input, Scenario.Epoch);
        KernelState after = kernel.Capture();
        bool unchanged = after.HasSameRecordsAs(before.State);
        _running = unchanged ? (before, kernel) : null;
        if (answer.Verdict == Answer.Rejected)
        {
            _fault = !unchanged ? "a refusal changed the records" : answer.Reasons.Contains("safe-state") ? answer.Detail : null;
            return before.After[input] = null;
        }

        return before.After[input] = unchanged ? before : Know(after);
    }

    private KnownKernel Know(KernelState state)
    {
        UInt128 fingerprint = state.Fingerprint();
        return _kernels.GetValueOrDefault(fingerprint) ?? (_kernels[fingerprint] = new KnownKernel(_kernels.Count, state));
    }

    private KnownMind Know(int actor, Mind mind)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(_minds.Count, 1 << BitsPerMind, nameof(mind));
        return _minds.GetValueOrDefault((actor, mind)) ?? (_minds[(actor, mind)] = new KnownMind(_minds.Count, actor, mind));
    }

    private static long Pack(KnownMind[] minds)
    {
        long packed = 0;
        foreach (KnownMind mind in minds)
        {
            packed |= (long)mind.Id << (BitsPerMind * mind.Actor);
        }

        return packed;
    }

    private SearchResult Result(int depth)
    {
        List<string>? failure = _fault is null ? null : [_fault];
        for (Node? node = _failed; node?.Move is not null; node = node.Before)
        {
            failure!.Insert(0, _model.Describe(node.Move));
        }

        return new SearchResult(_seen.Count, _kernels.Count, _moves, _refused, depth, Exhausted: false, failure);
    }

    private sealed record Node(KnownKernel Kernel, KnownMind[] Minds, Move? Move, Node? Before);

    private sealed class KnownKernel(int id, KernelState state)
    {
        public int Id { get; } = id;

        public KernelState State { get; } = state;

        public Dictionary<Input, KnownKernel?> After { get; } = new(ReferenceEqualityComparer.Instance);
    }

    private sealed class KnownMind(int id, int actor, Mind mind)
    {
        public int Id { get; } = id;

        public int Actor { get; } = actor;

        public Mind Mind { get; } = mind;

        public (Move Move, KnownMind Then)[]? Moves { get; set; }
    }
}
