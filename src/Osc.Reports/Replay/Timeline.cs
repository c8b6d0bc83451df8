namespace Osc.Reports;

/// <summary>A train's record from one second of Unix time until its next frame.</summary>
internal readonly record struct Frame(long Second, Train Train);

/// <summary>
/// Each train's history, in bounded memory. All trains are sampled at the same instants, which move further apart as the
/// log grows, so every picture is one that was true.
/// </summary>
internal sealed class Timeline(int maxFrames)
{
    private const long CoarsestStep = 1L << 32;

    private readonly SortedDictionary<long, List<Frame>> _trains = [];
    private int _count;

    /// <summary>The seconds between samples.</summary>
    public long Step { get; private set; } = 1;

    public IEnumerable<IReadOnlyList<Frame>> Trains => _trains.Values;

    /// <summary>The first sampled instant that shows what happened at a time.</summary>
    public long SampleOf(DateTimeOffset at) =>
        RoundUp(at.ToUnixTimeSeconds() + (at.UtcTicks % TimeSpan.TicksPerSecond == 0 ? 0 : 1));

    public void Add(DateTimeOffset at, Train train)
    {
        if (!_trains.TryGetValue(train.Serial, out List<Frame>? frames))
        {
            _trains[train.Serial] = frames = [];
        }

        if (frames is [.., var last] && LooksTheSame(last.Train, train))
        {
            return;
        }

        Put(frames, new Frame(SampleOf(at), train));
        while (_count > Math.Max(maxFrames, 3 * _trains.Count) && Step < CoarsestStep)
        {
            Thin();
        }
    }

    private static bool LooksTheSame(Train a, Train b) =>
        a.Ptceas == b.Ptceas && ReferenceEquals(a.Position, b.Position) && ReferenceEquals(a.Violation, b.Violation);

    private long RoundUp(long second) => (second + Step - 1) & ~(Step - 1);

    private void Put(List<Frame> frames, Frame frame)
    {
        if (frames is [.., var last] && last.Second >= frame.Second)
        {
            frames[^1] = last with { Train = frame.Train };
            return;
        }

        frames.Add(frame);
        _count++;
    }

    private void Thin()
    {
        (Step, _count) = (Step * 2, 0);
        foreach (List<Frame> frames in _trains.Values)
        {
            Frame[] finer = [.. frames];
            frames.Clear();
            Array.ForEach(finer, frame => Put(frames, frame with { Second = RoundUp(frame.Second) }));
        }
    }
}
