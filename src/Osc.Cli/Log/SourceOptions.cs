using System.CommandLine;
using Osc.Files;
using Osc.Messages;
using Osc.Store;

namespace Osc.Cli.Log;

/// <summary>The options that name a store to read.</summary>
internal sealed class SourceOptions
{
    public Option<string> Data { get; } = new("--data") { Description = "The store's folder.", HelpName = "DIR" };

    public Option<string> Journal { get; } =
        new("--journal") { Description = "The Npgsql connection string of a journal in PostgreSQL.", HelpName = "CONNECTION" };

    public Option<string> Archive { get; } =
        new("--archive") { Description = "The folder of archived segments, to read them too.", HelpName = "DIR" };

    public static Option<string> TimeOption(string name, string description) =>
        new(name) { Description = $"{description} Such as 2026-03-02T08:00:00Z.", HelpName = "TIME" };

    public static DateTimeOffset? Time(ParseResult parsed, Option<string> option)
    {
        try
        {
            return parsed.GetValue(option) is { } text ? IsoTime.Parse(text) : null;
        }
        catch (InputException e)
        {
            throw new InputException($"{option.Name}: {e.Message}", e);
        }
    }

    /// <summary>An unset shell variable must not come to mean the current folder, or the default database.</summary>
    public static string? Named(ParseResult parsed, Option<string> option) =>
        parsed.GetValue(option) is { } text && string.IsNullOrWhiteSpace(text)
            ? throw new InputException($"{option.Name} is empty")
            : parsed.GetValue(option);

    public StoreSource Read(ParseResult parsed, Terminal terminal) => new(Named(parsed, Data))
    {
        Journal = Named(parsed, Journal),
        Archive = Named(parsed, Archive),
        OnNote = terminal.Complain,
    };
}
