using System.CommandLine;
using Osc.Files;
using Osc.Gis;
using Osc.Settings;
using Osc.Store;
using Osc.Track;

namespace Osc.Cli.Replay;

internal sealed class ReplayCommand
{
    private const string Help = """
        Check logged traffic, and say what would be signed and what refused.
        Exit status: 0 nothing found, 1 findings, 2 unusable input.
        Example: osc replay samples/morning.jsonl --track trackdata --report morning.html
        """;

    private readonly Argument<string[]> _logs = new("LOG")
    {
        Description = "Traffic logs or packet captures, merged by time; - for standard input; or one store folder.",
        Arity = ArgumentArity.ZeroOrMore,
    };

    private readonly Option<string> _track = Text("--track", "DIR", "The folder of track files. A store has its own.");
    private readonly Option<string> _config = Text("--config", "FILE", "The settings file.");
    private readonly Option<string> _report = Text("--report", "FILE.html", "Also write a page with diagrams.");
    private readonly Option<string> _compareTrack =
        Text("--compare-track", "DIR", "List the verdicts that change on this track data.");
    private readonly Option<string> _compareConfig =
        Text("--compare-config", "FILE", "List the verdicts that change under these settings.");
    private readonly Option<string> _journal = Text("--journal", "CONNECTION", "Replay the journal in this PostgreSQL database.");
    private readonly Option<string> _archive = Text("--archive", "DIR", "The store's archived segments, to replay them too.");

    private readonly Option<string> _format =
        new Option<string>("--format") { Description = "How to print.", DefaultValueFactory = _ => "text" }
        .AcceptOnlyFromAmong("text", "jsonl", "junit");

    private readonly Option<string> _show = new Option<string>("--show")
    {
        Description = "Which decisions to print. The default for text is signing: approvals, rejections, events and findings.",
    }.AcceptOnlyFromAmong("findings", "signing", "all");

    private readonly Terminal _terminal;

    private ReplayCommand(Terminal terminal) => _terminal = terminal;

    public static Command Create(Terminal terminal)
    {
        var replay = new ReplayCommand(terminal);
        var command = new Command("replay", Help)
        {
            replay._logs, replay._track, replay._format, replay._show, replay._report, replay._config,
            replay._compareTrack, replay._compareConfig, replay._journal, replay._archive,
        };
        command.SetAction(replay.Run);
        return command;
    }

    private static Option<string> Text(string name, string value, string description)
    {
        var option = new Option<string>(name) { HelpName = value, Description = description };

        // An unset shell variable must not come to mean the current folder, or the default database.
        option.Validators.Add(result =>
        {
            if (result.Tokens.Any(token => string.IsNullOrWhiteSpace(token.Value)))
            {
                result.AddError($"{name} is empty");
            }
        });
        return option;
    }

    private static void Check(string[] logs)
    {
        if (logs.Length == 0)
        {
            throw new InputException("name a traffic log, a packet capture or a store folder, or - for standard input");
        }

        if (logs.FirstOrDefault(log => log.StartsWith("--", StringComparison.Ordinal)) is { } option)
        {
            throw new InputException($"there is no option {option}; add --help to see them");
        }

        if (logs.CountBy(log => log).FirstOrDefault(log => log.Value > 1).Key is { } twice)
        {
            throw new InputException($"{twice}: this log is named twice");
        }
    }

    private int Run(ParseResult parsed)
    {
        string[] logs = parsed.GetValue(_logs) ?? [];
        string format = parsed.GetRequiredValue(_format);
        bool compare = (parsed.GetValue(_compareTrack) ?? parsed.GetValue(_compareConfig)) is not null;
        var run = new ReplayRun(_terminal, string.Join(", ", logs))
        {
            Format = format,
            Detail = parsed.GetValue(_show) is { } show ? Enum.Parse<Detail>(show, ignoreCase: true)
                : compare ? Detail.Findings
                : format == "text" ? Detail.Signing
                : Detail.All,
            NameSources = logs.Length > 1,
            IsComparison = compare,
            ReportPath = parsed.GetValue(_report),
        };
        OscSettings settings = OscSettings.Load(SettingsFile.Open(parsed.GetValue(_config)));
        if (parsed.GetValue(_journal) is not null || (logs is [string only] && Directory.Exists(only)))
        {
            return RunStore(parsed, run, logs, settings);
        }

        Check(logs);
        return RunLogs(parsed, run, [.. logs.Select(log => LogSource.Of(log, _terminal))], settings);
    }

    private int RunStore(ParseResult parsed, ReplayRun run, string[] folders, OscSettings settings)
    {
        if (folders.Length > 1 || run.IsComparison)
        {
            throw new InputException(
                "a store is replayed alone, against its own record; to merge or compare it, use osc log export first");
        }

        var source = new StoreSource(folders.SingleOrDefault())
        {
            Journal = parsed.GetValue(_journal),
            Archive = parsed.GetValue(_archive),
            OnNote = _terminal.Complain,
        };
        TrackDatabase? track = parsed.GetValue(_track) is { } folder ? CheckedTrack.Load(folder) : null;
        return (run with { Title = $"{source}" }).Run(Replayer.Store(source, settings.Checker.Ric.Secret, track));
    }

    private int RunLogs(ParseResult parsed, ReplayRun run, LogSource[] logs, OscSettings settings)
    {
        if (parsed.GetValue(_archive) is not null)
        {
            throw new InputException("--archive is for a store, not a log");
        }

        TrackDatabase track =
            CheckedTrack.Load(parsed.GetValue(_track) ?? throw new InputException("a log needs its track data: add --track DIR"));
        if (!run.IsComparison)
        {
            return run.Run(Replayer.Logs(logs, track, settings, _terminal.Out.Flush));
        }

        TrackDatabase otherTrack = parsed.GetValue(_compareTrack) is { } folder ? CheckedTrack.Load(folder) : track;
        OscSettings otherSettings = parsed.GetValue(_compareConfig) is { } file
            ? OscSettings.Load(SettingsFile.Open(file))
            : settings;
        using FileStream scratch = ScratchFile.Create();
        logs = [.. logs.Select(log => Comparison.Spooled(log, scratch))];
        return run.Run(Comparison.Of(
            Replayer.Logs(logs, track, settings, _terminal.Out.Flush),
            Replayer.Logs(logs, otherTrack, otherSettings, _terminal.Out.Flush)));
    }
}
