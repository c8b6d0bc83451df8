using System.CommandLine;
using System.Text.Json.Nodes;
using Osc.Cli.TrackData;
using Osc.Store;

namespace Osc.Cli.Log;

internal static class VerifyCommand
{
    private const string Help = """
        Check a store's hash chain, snapshots and second copy. Damage is a finding.
        Example: osc log verify --data store
        """;

    public static Command Create(Terminal terminal)
    {
        var source = new SourceOptions();
        Option<string> format = TrackCommand.FormatOption();
        var command = new Command("verify", Help) { source.Data, source.Journal, source.Archive, format };
        command.SetAction(parsed =>
        {
            Verification result = StoreVerifier.Verify(source.Read(parsed, terminal));
            foreach (string line in parsed.GetValue(format) == "jsonl" ? [Json(result)] : Text(result))
            {
                terminal.Say(line);
            }

            return result.Findings.Count == 0 ? ExitStatus.NothingFound : ExitStatus.Findings;
        });
        return command;
    }

    private static IEnumerable<string> Text(Verification result)
    {
        string records = $"Records {result.First} to {result.Last}";
        return result.Findings.Count == 0
            ? [$"The store is sound. {records}; decisions: {result.Decisions}.", $"Hash of record {result.Last}: {result.Hash}"]
            : [.. result.Findings, $"The store is damaged.{(result.Last >= result.First ? $" {records} are sound." : "")}"];
    }

    private static string Json(Verification result) => new JsonObject
    {
        ["sound"] = result.Findings.Count == 0,
        ["first"] = result.First,
        ["last"] = result.Last,
        ["hash"] = result.Hash,
        ["decisions"] = result.Decisions,
        ["findings"] = new JsonArray([.. result.Findings.Select(finding => JsonValue.Create(finding))]),
    }.ToJsonString();
}
