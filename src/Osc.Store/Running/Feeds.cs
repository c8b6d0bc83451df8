namespace Osc.Store;

/// <summary>The recent items of each feed, so that readers who keep up never touch the disk.</summary>
/// <param name="lastOutput">Items up to this one are only in the second copy.</param>
internal sealed class Feeds(long lastOutput)
{
    private const int Kept = 2048;

    private readonly Lock _lock = new();
    private readonly Dictionary<string, Tail> _tails = [];
    private TaskCompletionSource _grown = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private long _visible = lastOutput;
    private long _newestItem;

    /// <summary>Completes when some feed next gets an item.</summary>
    public Task Grown
    {
        get
        {
            lock (_lock)
            {
                return _grown.Task;
            }
        }
    }

    private long Opened { get; } = lastOutput;

    public void Add(EntryWithOutputs entry)
    {
        for (int i = 0; i < entry.Outputs.Length; i++)
        {
            if (entry.Outputs[i] is { IsFeedItem: true } output)
            {
                lock (_lock)
                {
                    _newestItem = entry.FirstOutput + i;
                    TailOf(output.Channel).Add(new FeedItem(_newestItem, entry.At, output.Body), _visible);
                }
            }
        }
    }

    /// <summary>Shows readers the outputs that are now durable.</summary>
    public void Publish(long through)
    {
        lock (_lock)
        {
            if (_newestItem > _visible)
            {
                _grown.SetResult();
                _grown = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
            }

            _visible = through;
        }
    }

    /// <param name="older">Reads from the second copy: the items, and the first output that it has.</param>
    public FeedPage Read(string feed, long after, int limit, Func<(List<FeedItem> Items, long? From)> older)
    {
        long floor, visible;
        lock (_lock)
        {
            Tail? tail = _tails.GetValueOrDefault(feed);
            (floor, visible) = (tail?.Floor ?? Opened, _visible);
            if (after >= floor)
            {
                FeedItem[] recent =
                    [.. (tail?.Items ?? []).Where(item => item.Cursor > after && item.Cursor <= _visible).Take(limit)];
                return new FeedPage(recent, recent.Length > 0 ? recent[^1].Cursor : after, Missed: after > _visible);
            }
        }

        (List<FeedItem> items, long? from) = older();
        items.RemoveAll(item => item.Cursor > visible);
        return new FeedPage(items, items.Count > 0 ? items[^1].Cursor : floor, Missed: after + 1 < (from ?? floor + 1));
    }

    private Tail TailOf(string feed) =>
        _tails.TryGetValue(feed, out Tail? tail) ? tail : _tails[feed] = new Tail { Floor = Opened };

    private sealed class Tail
    {
        public Queue<FeedItem> Items { get; } = new();

        /// <summary>Every item after this cursor is here.</summary>
        public long Floor { get; set; }

        public void Add(FeedItem item, long durable)
        {
            Items.Enqueue(item);
            while (Items.Count > Kept && Items.Peek().Cursor <= durable)
            {
                Floor = Items.Dequeue().Cursor;
            }
        }
    }
}
