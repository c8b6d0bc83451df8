using System.CommandLine;
using System.Diagnostics;
using System.Net;
using Osc.Files;

namespace Osc.Simulator;

internal static class RunCommand
{
    private static readonly TimeSpan LongestNap = TimeSpan.FromMilliseconds(200);

    public static Command Create(Terminal terminal)
    {
        Option<string> track = Options.Track();
        var bos = new Option<string[]>("--bos")
        {
            Description = "The service's Class D address. Repeat it for a standby.",
            HelpName = "host:port",
            Required = true,
        };
        var http = new Option<string[]>("--http")
        {
            Description = "The service's HTTP address. Repeat it for a standby.",
            HelpName = "url",
            Required = true,
        };
        Option<double> speed = Options.Number(
            "--speed", "Simulated seconds in a real one, if the service keeps up.", 1.0, 1, 1_000_000);
        Option<int> patience = Options.Number("--patience", "Seconds to go on trying while no address answers.", 120, 0, 86_400);
        var command = new Command("run", SimCommand.Describe(
            "Drive a live osc serve that has the same track, the default settings and no trains yet.",
            "run --track trackdata --bos 127.0.0.1:7356 --http http://127.0.0.1:8356 --speed 60")) { track, bos, http };
        var options = new ScenarioOptions(command, usualFaults: 0);
        Array.ForEach<Option>([speed, patience], command.Add);
        command.SetAction(parsed =>
        {
            using var interruption = new Interruption();
            var wait = TimeSpan.FromSeconds(parsed.GetValue(patience));
            using var port = new LivePort(
                new Redial<DnsEndPoint>([.. parsed.GetRequiredValue(bos).Select(EndPointOf)], wait, interruption.Token),
                new OfficePoster(new Redial<Uri>([.. parsed.GetRequiredValue(http).Select(UrlOf)], wait, interruption.Token)));
            Scenario scenario = options.Read(parsed) with { Raw = true, SharedClock = false };
            var railroad = new Railroad(Territory.Load(parsed.GetRequiredValue(track)), scenario, port);
            Drive(terminal, railroad, port, parsed.GetValue(speed), interruption.Token);
            return Report(terminal, railroad, port);
        });
        return command;
    }

    private static void Drive(Terminal terminal, Railroad railroad, LivePort port, double speed, CancellationToken stop)
    {
        try
        {
            port.Idle(TimeSpan.Zero);
            long began = Stopwatch.GetTimestamp();
            while (railroad.NextDue is { } due && !stop.IsCancellationRequested)
            {
                terminal.Progress(() => $"{railroad.Now.TotalHours:0.00} hours, {railroad.Tally.Messages:N0} messages");
                TimeSpan early = (due / speed) - Stopwatch.GetElapsedTime(began);
                if (early > TimeSpan.Zero)
                {
                    port.Idle(early < LongestNap ? early + TimeSpan.FromMilliseconds(1) : LongestNap);
                }
                else
                {
                    railroad.Advance();
                }
            }

            port.Idle(LongestNap);
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            // It was stopped while no checker answered. What it has counted still stands.
        }

        terminal.EndProgress();
    }

    private static int Report(Terminal terminal, Railroad railroad, LivePort port)
    {
        Tally tally = railroad.Tally;
        port.LateRefusals.ForEach(refusal => tally.Find(FindingKind.FalseRefusal, $"an earlier message was {refusal}"));
        TallyReport.PrintTotals(terminal, tally, operations: false);
        terminal.Say("");
        terminal.Say($"{railroad.Now.TotalHours:0.##} simulated hours; Class D connections made: {port.Connections}.");
        tally.Findings.ForEach(finding => terminal.Say($"message {finding.Message}: {finding.Detail}"));
        return tally.Findings.Count == 0 ? SimCommand.NothingFound : SimCommand.Findings;
    }

    private static DnsEndPoint EndPointOf(string text) =>
        Uri.TryCreate($"tcp://{text}", UriKind.Absolute, out Uri? address)
            && address is { Port: > 0, PathAndQuery: "/", Host.Length: > 0 }
            ? new DnsEndPoint(address.IdnHost, address.Port)
            : throw new InputException($"--bos takes a host and port, such as 127.0.0.1:7356, not \"{text}\"");

    private static Uri UrlOf(string text) =>
        Uri.TryCreate(text.TrimEnd('/') + "/", UriKind.Absolute, out Uri? url) && url.Scheme is "http" or "https"
            ? url
            : throw new InputException($"--http takes a URL, such as http://127.0.0.1:8356, not \"{text}\"");
}
