using System.IO.Hashing;

namespace Osc.Store;

internal sealed record WaitingOutput(long Id, long Sequence, DateTimeOffset At, Output Output);

/// <param name="Content">A hash of the message.</param>
internal sealed record KnownPost(string Key, long Sequence, ulong Content, byte[] Answer);

/// <summary>A <see cref="Correspondence"/> at one moment.</summary>
internal sealed record CorrespondenceState(long LastOutput, WaitingOutput[] Waiting, KnownPost[] Posts, HeldMessage[] Held)
{
    public static CorrespondenceState Empty { get; } = new(0, [], [], []);

    public static CorrespondenceState Read(PayloadReader reader) => new(
        reader.Number(),
        reader.List(
            static reader => new WaitingOutput(reader.Number(), reader.Number(), reader.Time(), Output.Read(reader, default))),
        reader.List(
            static reader => new KnownPost(reader.Text(), reader.Number(), (ulong)reader.Number(), reader.Bytes().ToArray())),
        reader.List(
            static reader => new HeldMessage(reader.Number(), reader.Time(), reader.Text(), new EmpInput(reader.Bytes()))));

    public void Write(PayloadWriter writer) => writer
        .Number(LastOutput)
        .List(Waiting, static (writer, item) =>
            item.Output.Write(writer.Number(item.Id).Number(item.Sequence).Time(item.At), default))
        .List(Posts, static (writer, post) =>
            writer.Text(post.Key).Number(post.Sequence).Number((long)post.Content).Bytes(post.Answer))
        .List(Held, static (writer, held) =>
            writer.Number(held.Sequence).Time(held.At).Text(held.Origin).Bytes(held.Input.Bytes.Span));
}

/// <summary>
/// What the service must remember besides the kernel's state: outputs that wait, recent posts and held messages. It follows
/// from the journal alone, in the same way live and in recovery.
/// </summary>
internal sealed class Correspondence
{
    public const int PostsKept = 50_000;

    private readonly Dictionary<long, WaitingOutput> _waiting = [];
    private readonly Dictionary<string, long> _waitingByTopic = [];
    private readonly Dictionary<string, KnownPost> _posts = [];
    private readonly Queue<KnownPost> _postOrder = new();
    private readonly Dictionary<long, HeldMessage> _held;

    public Correspondence(CorrespondenceState state)
    {
        LastOutput = state.LastOutput;
        _held = state.Held.ToDictionary(held => held.Sequence);
        Array.ForEach(state.Waiting, Wait);
        Array.ForEach(state.Posts, Remember);
    }

    public long LastOutput { get; private set; }

    public IReadOnlyCollection<WaitingOutput> Waiting => _waiting.Values;

    public IEnumerable<HeldMessage> Held => _held.Values;

    public CorrespondenceState Capture() => new(LastOutput, [.. _waiting.Values], [.. _postOrder], [.. _held.Values]);

    public PastPost? FindPost(string key, Input input) => _posts.TryGetValue(key, out KnownPost? post)
        ? new PastPost(post.Sequence, post.Content == HashOf(RecordedInput.Of(input)), post.Answer)
        : null;

    public void Apply(long sequence, Entry entry)
    {
        if (entry is EntryWithOutputs { Outputs: var outputs } cause)
        {
            for (int i = 0; i < outputs.Length; i++)
            {
                LastOutput = cause.FirstOutput + i;
                if (!outputs[i].IsFeedItem)
                {
                    Wait(new WaitingOutput(LastOutput, sequence, entry.At, outputs[i]));
                }
            }
        }

        switch (entry)
        {
            case DecidedEntry decided:
                _held.Remove(decided.Arrival.HeldAs ?? 0);
                if (decided.Arrival.PostKey is { } key)
                {
                    Remember(new KnownPost(key, sequence, HashOf(decided.Input), decided.Answer.ToArray()));
                }

                break;
            case HeldEntry held:
                _held[sequence] = new HeldMessage(sequence, held.At, held.Origin, new EmpInput(held.Message));
                break;
            case DeliveredEntry delivered:
                Array.ForEach(delivered.Ids, id => Release(id));
                break;
        }
    }

    /// <summary>False where the output was not waiting.</summary>
    public bool Release(long id)
    {
        if (_waiting.Remove(id, out WaitingOutput? item) && item.Output.SignedFor is { } signed
            && _waitingByTopic.GetValueOrDefault(signed.Topic) == id)
        {
            _waitingByTopic.Remove(signed.Topic);
        }

        return item is not null;
    }

    private static ulong HashOf(RecordedInput input) => XxHash3.HashToUInt64(input.Bytes.Span, (long)input.Kind);

    private void Wait(WaitingOutput item)
    {
        if (item.Output.SignedFor is { } signed)
        {
            if (_waitingByTopic.TryGetValue(signed.Topic, out long earlier) && _waiting[earlier].Sequence < item.Sequence)
            {
                _waiting.Remove(earlier);
            }

            _waitingByTopic[signed.Topic] = item.Id;
        }

        _waiting[item.Id] = item;
    }

    private void Remember(KnownPost post)
    {
        _posts[post.Key] = post;
        _postOrder.Enqueue(post);
        if (_postOrder.Count > PostsKept && _postOrder.Dequeue() is var oldest
            && ReferenceEquals(_posts.GetValueOrDefault(oldest.Key), oldest))
        {
            _posts.Remove(oldest.Key);
        }
    }
}
