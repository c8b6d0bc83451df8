using System.CommandLine;
using Osc.Cli.TrackData;
using Osc.Messages;

namespace Osc.Cli.Emp;

internal static class EmpDecodeCommand
{
    public static Command Create(Terminal terminal)
    {
        var file = new Argument<string>("FILE") { Description = "Binary, hex, pcap, pcapng or a log; - for standard input." };
        var frames = new Option<bool>("--frames") { Description = "With jsonl, also print ACKs and other Class D frames." };
        Option<string> format = TrackCommand.FormatOption();
        var command = new Command(
            "decode", "Explain EMP messages and Class D frames.\nExample: osc emp decode samples/morning.jsonl")
        {
            file,
            format,
            frames,
        };
        Func<ParseResult, Profile> loadProfile = EmpCommand.AddProfileOptions(command);
        command.SetAction(parsed => Decode(
            parsed.GetRequiredValue(file),
            loadProfile(parsed),
            new FindingPrinter(terminal, parsed.GetValue(format) == "jsonl", parsed.GetValue(frames)),
            terminal));
        return command;
    }

    private static int Decode(string path, Profile profile, FindingPrinter printer, Terminal terminal)
    {
        int? status = null;
        int Unusable(string cause)
        {
            terminal.Complain($"{EmpCommand.NameOf(path)}: {cause}");
            return ExitStatus.UnusableInput;
        }

        foreach (Finding finding in MessageFile.Read(EmpCommand.Open(path, terminal), profile))
        {
            DecodedMessage? decoded = finding is FoundMessage message ? profile.Decode(message.Bytes) : null;
            string? cause = decoded is { Header: null } ? decoded.Fault!.Detail : (finding as Unreadable)?.Cause;
            if (cause is null)
            {
                printer.Print(finding, decoded);
            }

            int outcome = cause is not null ? Unusable($"{finding.Place}: {cause}")
                : decoded?.Fault is { Kind: not FaultKind.UncheckedType } ? ExitStatus.Findings
                : ExitStatus.NothingFound;
            status = Math.Max(status ?? outcome, outcome);
        }

        return status ?? Unusable("no EMP message or Class D frame was found");
    }
}
