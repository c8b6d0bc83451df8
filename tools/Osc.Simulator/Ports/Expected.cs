using Osc.Messages;
using Osc.Simulator.Kernel;

namespace Osc.Simulator;

/// <summary>The verdicts that messages deserve, from what the railroad did.</summary>
internal static class Expected
{
    public static Expectation Accepted { get; } = new(Answer.Accepted, NoEvent: true);

    public static Expectation ToBos { get; } = new(Answer.Approved, "bos", NoEvent: true);

    public static Expectation ToCad { get; } = new(Answer.Approved, "cad", NoEvent: true);

    /// <summary>For a late answer whose work is already done: no verdict on it can hold or free track.</summary>
    public static Expectation Either { get; } = new();

    public static Expectation Rejected(string? reason, int? eventNumber = null) =>
        new(Answer.Rejected, Event: eventNumber is null ? null : $"OSC-EVNT-{eventNumber:00}", Reason: reason);

    public static bool IsMetBy(this Expectation expect, Answer answer) =>
        (expect.Verdict is null || expect.Verdict == answer.Verdict)
        && (expect.SentTo is null || expect.SentTo == answer.SentTo)
        && (expect.Event is null || answer.Events.Contains(expect.Event))
        && (expect.Reason is null || answer.Reasons.Contains(expect.Reason))
        && !(expect.NoEvent && answer.Events.Count > 0);

    public static string InWords(this Expectation expect) =>
        string.Join(' ', new[] { expect.Verdict, expect.SentTo, expect.Event, expect.Reason }.OfType<string>());
}
