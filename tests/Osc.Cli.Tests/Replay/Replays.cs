using System.Text.Json.Nodes;

namespace Osc.Cli.Tests.Replay;

/// <summary>Logs and runs that the replay tests share.</summary>
internal static class Replays
{
    public static string HeadOn => Repository.PathOf("tests/acceptance/core/head-on.jsonl");

    /// <summary>The lines of a log under their own numbers, with no expectations. A comment becomes a blank line.</summary>
    public static string[] Unexpecting(string path) => [.. File.ReadLines(path).Select(line =>
    {
        JsonObject? entry = line.StartsWith('{') ? JsonNode.Parse(line)!.AsObject() : null;
        entry?.Remove("expect");
        return entry?.ToJsonString() ?? "";
    })];

    public static Task<OscRun> Of(string log, params string[] options) =>
        OscRun.Of(["replay", log, "--track", Repository.AcceptanceTrack, .. options]);

    public static Task<OscRun> OfLines(IEnumerable<string> lines, params string[] options) =>
        OscRun.WithInput(string.Join('\n', lines), ["replay", "-", "--track", Repository.AcceptanceTrack, .. options]);

    public static JsonNode[] Objects(this OscRun run) => [.. run.Lines.Select(line => JsonNode.Parse(line)!)];

    public static string[] Verdicts(this OscRun run) => [.. run.Objects().Select(verdict => (string)verdict["verdict"]!)];
}
