namespace Osc.Service;

/// <summary>The messages that a link owes its peer, oldest first. It outlives connections. Guarded by the link's lock.</summary>
internal sealed class Outbox(int limit, Action<long> delivered)
{
    private readonly Queue<Outgoing> _sent = new();
    private readonly Queue<Outgoing> _waiting = new();
    private TaskCompletionSource? _room;

    public int Count => _sent.Count + _waiting.Count;

    public int SentCount => _sent.Count;

    /// <summary>Completes when the outbox is under its limit.</summary>
    public Task Room =>
        Count < limit ? Task.CompletedTask : (_room ??= new(TaskCreationOptions.RunContinuationsAsynchronously)).Task;

    public void Add(Outgoing message) => _waiting.Enqueue(message);

    /// <summary>The next message to send. It stays in the outbox until it is delivered.</summary>
    public Outgoing? TakeNext()
    {
        if (!_waiting.TryDequeue(out Outgoing message))
        {
            return null;
        }

        _sent.Enqueue(message);
        return message;
    }

    public void OldestDelivered()
    {
        if (_sent.Dequeue().Id is { } id)
        {
            delivered(id);
        }

        AnnounceRoom();
    }

    /// <summary>Puts unacknowledged messages back at the front, and drops those that are not to be kept.</summary>
    public void Rewind(Func<Outgoing, bool> keep)
    {
        Outgoing[] all = [.. _sent, .. _waiting];
        _sent.Clear();
        _waiting.Clear();
        foreach (Outgoing message in all)
        {
            if (keep(message))
            {
                _waiting.Enqueue(message);
            }
        }

        AnnounceRoom();
    }

    private void AnnounceRoom()
    {
        if (_room is not null && Count < limit)
        {
            _room.SetResult();
            _room = null;
        }
    }
}
