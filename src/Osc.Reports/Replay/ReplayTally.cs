using Osc.Files;

namespace Osc.Reports;

/// <summary>The counts of a replay. Its size does not grow with the log.</summary>
public sealed class ReplayTally
{
    private readonly long[] _verdicts = new long[3];
    private readonly Dictionary<ReasonCode, long> _reasons = [];
    private readonly SortedDictionary<EventId, long> _events = [];

    /// <summary>The expectations are the decisions of another replay.</summary>
    public bool IsComparison { get; init; }

    public long Messages => _verdicts.Sum();

    public long Expectations { get; private set; }

    public long Unmet { get; private set; }

    public long Findings { get; private set; }

    public long BadLines { get; private set; }

    public DateTimeOffset First { get; private set; } = DateTimeOffset.MaxValue;

    public DateTimeOffset Last { get; private set; } = DateTimeOffset.MinValue;

    /// <summary>Rejected messages by reason, the commonest first.</summary>
    public IReadOnlyList<KeyValuePair<ReasonCode, long>> Reasons =>
        [.. _reasons.OrderByDescending(r => r.Value).ThenBy(r => r.Key)];

    public IReadOnlyDictionary<EventId, long> Events => _events;

    public long this[Verdict verdict] => _verdicts[(int)verdict];

    public void Add(ReplayStep step)
    {
        _verdicts[(int)step.Decision.Verdict]++;
        Expectations += step.HasExpectation ? 1 : 0;
        Unmet += step.Unmet is null ? 0 : 1;
        Findings += step.IsFinding ? 1 : 0;
        (First, Last) = (step.At < First ? step.At : First, step.At > Last ? step.At : Last);
        if (!step.IsAlarm)
        {
            return;
        }

        foreach (ReasonCode code in step.Decision.Reasons.Select(reason => reason.Code).Distinct())
        {
            _reasons[code] = _reasons.GetValueOrDefault(code) + 1;
        }

        foreach (EventReport report in step.Decision.Events)
        {
            _events[report.Id] = _events.GetValueOrDefault(report.Id) + 1;
        }
    }

    public void AddBadLine() => BadLines++;

    /// <summary>The result in a sentence or two.</summary>
    public string Outcome()
    {
        string findings = IsComparison ? $"{Spelling.Count(Findings, "verdict")} changed."
            : Findings > 0 ? $"{Spelling.Count(Findings, "finding")}: {string.Join(" and ", Kinds())}."
            : Expectations > 0 ? $"No findings: {Spelling.Count(Expectations, "verdict")} as expected."
            : "No findings.";
        return BadLines == 0
            ? findings
            : $"Incomplete: {Spelling.Count(BadLines, "line")} could not be read. In the rest: {findings}";
    }

    private IEnumerable<string> Kinds()
    {
        if (Findings > Unmet)
        {
            yield return $"{Findings - Unmet:N0} rejected or with an event";
        }

        if (Unmet > 0)
        {
            yield return $"{Unmet:N0} not as expected";
        }
    }
}
