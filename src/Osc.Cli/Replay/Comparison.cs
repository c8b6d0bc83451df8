using Osc.Files;
using Osc.Reports;

namespace Osc.Cli.Replay;

/// <summary>
/// One log under two sets of track data or settings. The first replay's decisions stand as the second's expectations.
/// </summary>
internal static class Comparison
{
    public static IEnumerable<Replayed> Of(IEnumerable<Replayed> before, IEnumerable<Replayed> after)
    {
        using IEnumerator<Replayed> first = before.GetEnumerator();
        foreach (Replayed second in after)
        {
            // Only a profile can make a line usable on one side alone, and with several logs that can change the order.
            if (!first.MoveNext() || PlaceOf(first.Current) != PlaceOf(second))
            {
                throw new InputException(
                    $"the two replays read different lines from {PlaceOf(second)} on; replay each alone to see why");
            }

            yield return (first.Current.Step, second.Step) switch
            {
                ({ } was, { } step) => second with { Step = step with { HasExpectation = true, Unmet = Change(was, step) } },
                (null, not null) => first.Current,
                _ => second,
            };
        }
    }

    /// <summary>Copies standard input, so that it can be read twice.</summary>
    public static LogSource Spooled(LogSource source, FileStream scratch)
    {
        if (!source.IsLive)
        {
            return source;
        }

        source.Open().CopyTo(scratch);
        scratch.Flush();
        return new LogSource(source.Name,
            () => new FileStream(scratch.Name, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete));
    }

    private static string PlaceOf(Replayed item) => item.Step?.Place ?? $"{item.Unusable!.Source}:{item.Unusable.Line}";

    private static string? Change(ReplayStep before, ReplayStep after)
    {
        (string was, string now) = (Expectations.Gist(before.Decision), Expectations.Gist(after.Decision));
        return was == now ? null : $"was {was}, now {now}";
    }
}
