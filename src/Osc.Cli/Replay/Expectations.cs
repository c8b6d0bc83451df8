using Osc.Checker;
using Osc.Messages;

namespace Osc.Cli.Replay;

internal static class Expectations
{
    /// <summary>Every way in which a decision differs from what its line expects, or null.</summary>
    public static string? Unmet(this Expectation expect, Decision decision)
    {
        string? unmet = null;
        void Differs(string wanted, string got) => unmet = $"{(unmet is null ? "" : $"{unmet}; ")}expected {wanted}, got {got}";

        if (expect.Verdict is not null && expect.Verdict != decision.Verdict.Name())
        {
            Differs(expect.Verdict, decision.Verdict.Name());
        }

        if (expect.SentTo is not null && expect.SentTo != decision.Release?.To.Name())
        {
            Differs($"it to go to {expect.SentTo}", decision.Release?.To.Name() ?? "nothing sent");
        }

        if (expect.Event is not null && !Events(decision).Contains(expect.Event))
        {
            Differs($"event {expect.Event}", List(Events(decision)));
        }

        if (expect.Reason is not null && !Reasons(decision).Contains(expect.Reason))
        {
            Differs($"reason {expect.Reason}", List(Reasons(decision)));
        }

        if (expect.NoEvent && !decision.Events.IsEmpty)
        {
            Differs("no event", List(Events(decision)));
        }

        return unmet;
    }

    /// <summary>The parts of a decision that an expectation can name, in a few words.</summary>
    public static string Gist(Decision decision) => string.Join(' ', (IEnumerable<string>)
    [
        decision.Verdict.Name(),
        .. decision.Release is { } release ? [$"to {release.To.Name()}"] : Array.Empty<string>(),
        .. Reasons(decision).Order(StringComparer.Ordinal),
        .. Events(decision),
    ]);

    private static IEnumerable<string> Events(Decision decision) => decision.Events.Select(report => report.Id.Code());

    private static IEnumerable<string> Reasons(Decision decision) =>
        decision.Reasons.Select(reason => reason.Code.Name()).Distinct();

    private static string List(IEnumerable<string> words) => string.Join(", ", words.DefaultIfEmpty("none"));
}
