using Osc.Messages;
using Osc.Simulator.Kernel;

namespace Osc.Simulator;

internal enum FindingKind
{
    MissedFault,
    FalseRefusal,

    /// <summary>The verdict was right, but not its reason, event or recipient.</summary>
    OtherAnswer,
    Conflict,
    MissingBulletin,
    BadRic,
    Standstill,
}

/// <param name="Message">How many messages had been sent.</param>
internal sealed record Finding(FindingKind Kind, long Message, string Detail);

/// <summary>What happened in a run.</summary>
internal sealed class Tally
{
    private const int FindingsKept = 5;

    public long Messages { get; private set; }

    public long OfficeMessages { get; private set; }

    /// <summary>Messages from trains that a link, or a race with a new PTCEA, made stale.</summary>
    public long Overtaken { get; private set; }

    public long Trips { get; set; }

    public double Miles { get; set; }

    public Dictionary<Fault, long> Injected { get; } = [];

    public Dictionary<Fault, long> Missed { get; } = [];

    /// <summary>How often each kind of operation came about, by name.</summary>
    public Dictionary<string, long> Operations { get; } = [];

    public Dictionary<FindingKind, long> FindingCounts { get; } = [];

    /// <summary>The first few of each kind.</summary>
    public List<Finding> Findings { get; } = [];

    public void Note(string operation) => Bump(Operations, operation);

    public void Find(FindingKind kind, string detail)
    {
        Bump(FindingCounts, kind);
        if (FindingCounts[kind] <= FindingsKept)
        {
            Findings.Add(new Finding(kind, Messages, detail));
        }
    }

    public void Count(Traffic traffic, Answer? answer)
    {
        Messages++;
        OfficeMessages += traffic.Body is OfficeMessage ? 1 : 0;
        bool deservesRefusal = traffic.Expect.Verdict == Answer.Rejected;
        if (traffic.Fault is { } fault)
        {
            Bump(Injected, fault);
        }
        else if (deservesRefusal)
        {
            Overtaken++;
        }

        if (answer is null || traffic.Expect.IsMetBy(answer))
        {
            return;
        }

        FindingKind kind = deservesRefusal == (answer.Verdict == Answer.Rejected) ? FindingKind.OtherAnswer
            : deservesRefusal ? FindingKind.MissedFault
            : FindingKind.FalseRefusal;
        if (kind == FindingKind.MissedFault && traffic.Fault is not null)
        {
            Bump(Missed, traffic.Fault);
        }

        string what = traffic.Fault?.Name ?? (traffic.Body ?? (object?)traffic.Input)?.GetType().Name ?? "";
        Find(kind, $"{what}: expected {traffic.Expect.InWords()}, got {answer}");
    }

    /// <summary>Adds another run's counts, but not its list of findings.</summary>
    public void Add(Tally other)
    {
        Messages += other.Messages;
        OfficeMessages += other.OfficeMessages;
        Overtaken += other.Overtaken;
        Trips += other.Trips;
        Miles += other.Miles;
        Merge(Injected, other.Injected);
        Merge(Missed, other.Missed);
        Merge(Operations, other.Operations);
        Merge(FindingCounts, other.FindingCounts);
    }

    private static void Merge<T>(Dictionary<T, long> into, Dictionary<T, long> from)
        where T : notnull
    {
        foreach ((T key, long count) in from)
        {
            Bump(into, key, count);
        }
    }

    private static void Bump<T>(Dictionary<T, long> counts, T key, long by = 1)
        where T : notnull => counts[key] = counts.GetValueOrDefault(key) + by;
}
