using System.CommandLine;
using Osc.Trace.Bundle;
using Osc.Trace.Exports;
using Osc.Trace.Strength;
using Osc.Trace.Tracing;

namespace Osc.Trace;

/// <summary>The command line. Exit status: 0 nothing found, 1 gaps or differences, 2 unusable input.</summary>
internal sealed class TraceCommand(TextWriter output, TextWriter error)
{
    private const int UnusableInput = 2;

    private readonly Option<string> _root = new("--root")
    {
        Description = "The checkout. By default, the one that holds the current folder.",
        Recursive = true,
    };

    private readonly Option<string> _measured = new("--measured") { Description = "The copy of the checkout to measure." };

    public int Run(string[] args)
    {
        RootCommand command = new("Joins the hazards and requirements of the safety case to code, tests and test results.")
        {
            _root, Check(), Matrix(), Confirm(), Bundle(), Compare(), Strength(), Unsettled(),
        };
        ParseResult parsed = command.Parse(args);
        try
        {
            return parsed.Errors.Count > 0
                ? throw new InputException($"{parsed.Errors[0].Message} Add --help to see the commands and options.")
                : parsed.Invoke(
                    new InvocationConfiguration { Output = output, Error = error, EnableDefaultExceptionHandler = false });
        }
        catch (Exception e) when (e is InputException or IOException or UnauthorizedAccessException)
        {
            error.WriteLine($"osc-trace: {TerminalText.Escape(e.Message)}");
            return UnusableInput;
        }
    }

    private static Command With(Command command, Func<ParseResult, int> action)
    {
        command.SetAction(action);
        return command;
    }

    private Command Check() => With(
        new("check", "List the gaps, against the latest \"dotnet test --logger trx\"."),
        parsed => Report(new Assessment(new Evidence(CheckoutOf(parsed)))));

    private Command Matrix() => With(new("matrix", "Rewrite the committed matrix and event tables."), parsed =>
    {
        MarkdownPages.Write(new Evidence(CheckoutOf(parsed)));
        return Say($"{MarkdownPages.Matrix} is current.");
    });

    private Command Confirm()
    {
        Argument<string[]> ids = new("requirement") { Description = "Such as OSC-17.", Arity = ArgumentArity.ZeroOrMore };
        Option<bool> all = new("--all") { Description = "Every requirement that is new or has changed." };
        return With(new("confirm", "Record that a requirement's code and tests fit its present text.") { ids, all }, parsed =>
        {
            var evidence = new Evidence(CheckoutOf(parsed));
            string[] named = parsed.GetValue(ids) ?? [];
            Entry Find(string id) =>
                evidence.Requirements.FirstOrDefault(entry => entry.Id.Equals(id, StringComparison.OrdinalIgnoreCase))
                ?? throw new InputException($"there is no requirement {id}");
            Entry[] chosen = (parsed.GetValue(all), named.Length) switch
            {
                (true, 0) => [.. evidence.Requirements.Where(entry =>
                    evidence.Confirmed.GetValueOrDefault(entry.Id) != Fingerprint.Of(entry))],
                (false, > 0) => [.. named.Select(Find)],
                _ => throw new InputException("name the requirements to confirm, or give --all"),
            };
            Confirmations.Confirm(evidence, chosen);
            return Say(
                [.. chosen.Select(entry => $"confirmed {entry.Id}: {entry.Title}").DefaultIfEmpty("Nothing has changed.")]);
        });
    }

    private Command Bundle()
    {
        Option<string> folder = new("--out") { Description = "The folder to write. By default artifacts/audit in the checkout." };
        Option<string> since = new("--since") { Description = "An earlier bundle, to list the changes since." };
        return With(new("bundle", "Write the audit bundle: HTML, CSV, ReqIF and a baseline.") { folder, since }, parsed =>
        {
            Checkout checkout = CheckoutOf(parsed);
            var assessment = new Assessment(new Evidence(checkout));
            string target = parsed.GetValue(folder) is { Length: > 0 } given ? given : checkout.PathOf("artifacts/audit");
            new AuditBundle(assessment, parsed.GetValue(since) is { } old ? Baseline.Read(old) : null).Write(target);
            int status = Report(assessment);
            Say($"Open {Path.Combine(target, AuditBundle.Page)}");
            return status;
        });
    }

    private Command Compare()
    {
        Argument<string> old = new("old") { Description = "A bundle's folder, or its baseline.json." };
        Argument<string> now = new("new") { Description = "A later one." };
        return With(new("compare", "List what differs between two baselines.") { old, now }, parsed =>
        {
            (Baseline before, Baseline after) =
                (Baseline.Read(parsed.GetRequiredValue(old)), Baseline.Read(parsed.GetRequiredValue(now)));
            Change[] changes = [.. after.Since(before)];
            Say([.. changes.Select(change => $"{change.Id}: {change.What}: {change.Detail}")]);
            Say($"Differences from {before.Commit} to {after.Commit}: {changes.Length}.");
            return Math.Sign(changes.Length);
        });
    }

    private Command Strength()
    {
        static Option<string[]> Reports(string name, string tool) =>
            new(name) { Description = $"The JSON reports of {tool}.", Required = true, AllowMultipleArgumentsPerToken = true };

        Option<string[]> mutants = Reports("--mutants", "Stryker.NET");
        Option<string[]> coverage = Reports("--coverage", "Coverlet");
        Option<bool> again = new("--again") { Description = "Only what \"unsettled\" lists was mutated." };
        return With(new("strength", "Keep the measurement that tools/strength made.") { mutants, coverage, _measured, again },
            parsed =>
        {
            Checkout checkout = CheckoutOf(parsed);
            Measurement measurement = MeasurementOf(parsed, parsed.GetValue(again));
            Array.ForEach(parsed.GetRequiredValue(mutants), measurement.AddMutants);
            Array.ForEach(parsed.GetRequiredValue(coverage), measurement.AddCoverage);
            measurement.Result().Write(checkout);
            StrengthIndex kept = new Evidence(checkout).Strength;
            return Say([.. kept.Projects.Select(project => $"{project}: {kept.OfProject(project)}")]);
        });
    }

    private Command Unsettled()
    {
        Argument<string> project = new("project") { Description = "Such as Osc.Track." };
        return With(
            new("unsettled", "List what tools/strength --again must mutate.") { project, _measured },
            parsed => Say([.. MeasurementOf(parsed, again: true).Unsettled(parsed.GetRequiredValue(project))]));
    }

    private Measurement MeasurementOf(ParseResult parsed, bool again) => new(
        parsed.GetValue(_measured) is { } copy ? Checkout.Around(copy) : CheckoutOf(parsed),
        StrengthFile.Read(CheckoutOf(parsed)),
        again);

    private Checkout CheckoutOf(ParseResult parsed) =>
        Checkout.Around(parsed.GetValue(_root) is { Length: > 0 } root ? root : Environment.CurrentDirectory);

    private int Report(Assessment assessment)
    {
        Evidence evidence = assessment.Evidence;
        Entry[] departures = Departures.In(evidence);
        string notMet = string.Join(", ", departures.Where(Departures.IsNotMet).Select(entry => entry.Id).DefaultIfEmpty("none"));
        Say([.. assessment.Gaps.Select(gap => $"{gap}")]);
        Say(
            $"Hazards: {Summary.Tally(evidence.Catalog.OfKind(EntryKind.Hazard).Select(assessment.StatusOf))}.",
            $"Requirements: {Summary.Tally(evidence.Requirements.Select(assessment.StatusOf))}.");
        if (departures.Length > 0)
        {
            Say($"Departures from the report: {departures.Length}. Not met: {notMet}.");
        }

        Say($"Gaps: {assessment.Gaps.Count}.");
        return Math.Sign(assessment.Gaps.Count);
    }

    private int Say(params string[] lines)
    {
        Array.ForEach(lines, line => output.WriteLine(TerminalText.Escape(line)));
        return 0;
    }
}
