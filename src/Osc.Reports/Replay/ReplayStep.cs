namespace Osc.Reports;

/// <summary>One input of a replay, and what came of it.</summary>
/// <param name="Source">The log or store, as the user named it.</param>
/// <param name="Line">The line of a log, the entry of a store, or the packet of a capture.</param>
public sealed record ReplayStep(string Source, long Line, DateTimeOffset At, Input Input, Decision Decision, TrackDatabase Track)
{
    public string? Note { get; init; }

    /// <summary>The source says what the decision should be.</summary>
    public bool HasExpectation { get; init; }

    /// <summary>How the decision differs from what it should be, or null.</summary>
    public string? Unmet { get; init; }

    public string Place => $"{Source}:{Line}";

    /// <summary>The checker refused the message or raised an event.</summary>
    public bool IsAlarm => Decision.Verdict == Verdict.Rejected || !Decision.Events.IsEmpty;

    public bool IsFinding => HasExpectation ? Unmet is not null : IsAlarm;

    /// <summary>The message, decoded where it could be.</summary>
    public object Message => (object?)Decision.Decoded ?? Input;
}
