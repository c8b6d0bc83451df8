using Osc.Trace.Results;
using Osc.Trace.Tracing;

namespace Osc.Trace.Exports;

/// <summary>A linked piece of code or a test, as it was.</summary>
/// <param name="Result">A test's outcome; empty for code.</param>
internal sealed record BaselineLink(string Name, string Fingerprint, string Result);

internal sealed record BaselineEntry(
    string Id, string Title, string Text, string Status, BaselineLink[] Code, BaselineLink[] Tests);

/// <summary>One difference between two baselines.</summary>
internal sealed record Change(string Id, string What, string Detail);

/// <summary>The safety case at one commit, kept so that the next audit can look only at what has changed.</summary>
internal sealed record Baseline(string Commit, BaselineEntry[] Entries)
{
    public const string FileName = "baseline.json";

    private const string Format = "osc-baseline/1";

    public static Baseline Of(Assessment assessment, string commit) => new(
        commit,
        [.. assessment.Evidence.Catalog.Entries.Where(entry => entry.Kind != EntryKind.Survivor)
            .Select(entry => EntryOf(assessment, entry))]);

    /// <summary>Reads a baseline file, or the one in a bundle's folder.</summary>
    public static Baseline Read(string path) =>
        StoredJson.Read<Baseline>(Format, Directory.Exists(path) ? Path.Combine(path, FileName) : path);

    public string ToJson() => StoredJson.Write(Format, this);

    public IEnumerable<Change> Since(Baseline old) => Pair(old.Entries, Entries, entry => entry.Id).SelectMany(pair => pair switch
    {
        (null, { } added) => [new Change(added.Id, "added", added.Title)],
        ({ } removed, null) => [new Change(removed.Id, "removed", removed.Title)],
        _ => Differences(pair.Old!, pair.New!),
    });

    private static BaselineEntry EntryOf(Assessment assessment, Entry entry) => new(
        entry.Id,
        entry.Title,
        entry.FullText,
        assessment.StatusOf(entry),
        [.. assessment.Evidence.CodeOf(entry).GroupBy(code => code.Symbol, code => code.Fingerprint)
            .Select(same => new BaselineLink(same.Key, Fingerprint.Of(same), ""))],
        [.. assessment.Evidence.TestsOf(entry)
            .Select(test => new BaselineLink(test.Test.FullName, test.Test.Method.Fingerprint, test.Result.Outcome.Word()))]);

    private static IEnumerable<Change> Differences(BaselineEntry old, BaselineEntry now) =>
    [
        .. old.Status == now.Status ? [] : new[] { new Change(now.Id, "status", $"{old.Status} to {now.Status}") },
        .. old.Title == now.Title ? [] : new[] { new Change(now.Id, "title", $"\"{old.Title}\" to \"{now.Title}\"") },
        .. old.Text.Split('\n').Except(now.Text.Split('\n')).Select(line => new Change(now.Id, "text removed", line)),
        .. now.Text.Split('\n').Except(old.Text.Split('\n')).Select(line => new Change(now.Id, "text added", line)),
        .. Differences(now.Id, "code", old.Code, now.Code),
        .. Differences(now.Id, "test", old.Tests, now.Tests),
    ];

    private static IEnumerable<Change> Differences(string id, string kind, BaselineLink[] old, BaselineLink[] now) =>
        Pair(old, now, link => link.Name).Where(pair => pair.Old != pair.New).Select(pair => pair switch
        {
            (null, { } added) => new Change(id, $"{kind} linked", added.Name),
            ({ } removed, null) => new Change(id, $"{kind} unlinked", removed.Name),
            _ when pair.Old!.Result != pair.New!.Result =>
                new Change(id, "result", $"{pair.New.Name}: {pair.Old.Result} to {pair.New.Result}"),
            _ => new Change(id, $"{kind} changed", pair.New!.Name),
        });

    private static IEnumerable<(T? Old, T? New)> Pair<T>(T[] old, T[] now, Func<T, string> key)
        where T : class
    {
        (ILookup<string, T> before, ILookup<string, T> after) = (old.ToLookup(key), now.ToLookup(key));
        return now.Concat(old).Select(key).Distinct()
            .Select(name => (before[name].FirstOrDefault(), after[name].FirstOrDefault()));
    }
}
