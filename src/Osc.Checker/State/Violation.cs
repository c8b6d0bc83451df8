namespace Osc.Checker;

/// <summary>An overrun that has not been cleared.</summary>
/// <param name="Report">The latest report, and <paramref name="Subject"/> its header.</param>
/// <param name="Track">What is protected. It only grows.</param>
public sealed record Violation(ViolationReport Report, Subject Subject, Extent Track, ValueList<ViolationAlarm> Alarms);

/// <summary>The wait for another train's authority to be cut back out of the protected track.</summary>
/// <param name="Due">Null once the event has been raised.</param>
public sealed record ViolationAlarm(long OtherTrain, DateTimeOffset? Due);
