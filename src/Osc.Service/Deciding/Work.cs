using System.Diagnostics;

namespace Osc.Service;

/// <summary>Something for the decision thread. Each is answered exactly once, one way or the other.</summary>
internal abstract class Work
{
    /// <summary>It was not taken, so its sender still has it.</summary>
    public abstract void Refuse(string cause);
}

/// <summary>An input, with whom to answer.</summary>
/// <param name="origin">As the journal records it: <c>cad</c>, <c>manager</c>, or <c>link:</c> and a name.</param>
internal abstract class Submission(Input input, string origin) : Work
{
    public Input Input => input;

    public string Origin => origin;

    /// <summary>A <see cref="Stopwatch"/> time, from which the race hold and the time to decide are counted.</summary>
    public long ReceivedAt { get; } = Stopwatch.GetTimestamp();

    /// <summary>The journal entry that kept it while it was held.</summary>
    public long? HeldAs { get; set; }

    /// <summary>It is on disk, with its decision unless it is being held.</summary>
    public abstract void Stored(Decision? decision);
}

/// <param name="receipt">Null for a message that was held, and so acknowledged, before a restart.</param>
internal sealed class LinkSubmission(EmpInput input, string origin, Receipt? receipt) : Submission(input, origin)
{
    private bool _isAnswered;

    public static LinkSubmission Of(HeldMessage held) => new(held.Input, held.Origin, null) { HeldAs = held.Sequence };

    public override void Stored(Decision? decision) => TakeReceipt()?.Stored();

    public override void Refuse(string cause)
    {
        if (TakeReceipt() is { } unanswered)
        {
            unanswered.NotStored();
            unanswered.Link.Flush();
        }
    }

    // A held message may be acknowledged on one thread while it is refused on the other.
    private Receipt? TakeReceipt() => Interlocked.Exchange(ref _isAnswered, true) ? null : receipt;
}

/// <param name="key">The sender's own name for this post, which a retry repeats.</param>
internal sealed class Post(Input input, Role role, string? key) : Submission(input, role.Name())
{
    private readonly TaskCompletionSource<PostAnswer> _answer = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>Each role has keys of its own.</summary>
    public string? Key { get; } = key is null ? null : $"{role.Name()}:{key}";

    /// <summary>Set in place of a decision, where the post is not new.</summary>
    public PostAnswer? Earlier { get; set; }

    public Task<PostAnswer> Answer => _answer.Task;

    public override void Stored(Decision? decision) => _answer.TrySetResult(Earlier ?? new PostAnswer.Decided(decision!));

    public override void Refuse(string cause) => _answer.TrySetResult(new PostAnswer.NotTaken(cause));
}

internal abstract record PostAnswer
{
    public sealed record Decided(Decision Decision) : PostAnswer;

    /// <param name="Verdict">The JSON that the first post got.</param>
    public sealed record Repeated(ReadOnlyMemory<byte> Verdict) : PostAnswer;

    public sealed record KeyReused : PostAnswer;

    public sealed record NotTaken(string Cause) : PostAnswer;
}

/// <summary>Code that needs the kernel. It runs between batches, when all that was decided is on disk and released.</summary>
internal sealed class Errand(Action action) : Work
{
    private readonly TaskCompletionSource _done = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>Cancelled if it was not run to its end.</summary>
    public Task Done => _done.Task;

    public void Run()
    {
        action();
        _done.SetResult();
    }

    public override void Refuse(string cause) => _done.TrySetCanceled();
}
