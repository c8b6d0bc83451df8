// The tests of the command line compile this file too, and lack the global usings of this project.
#pragma warning disable IDE0005
using Osc.Checker;
using Osc.Messages;
using Osc.Track;
#pragma warning restore IDE0005

namespace Osc.Store.Tests;

/// <summary>The acceptance railroad and its traffic, and the least that a service does with a store.</summary>
internal static class Railroad
{
    public static CheckerConfiguration Configuration { get; } =
        new(TrackDatabase.Of(
            TrackFolder.Read(Repository.AcceptanceTrack).Subdivisions), Profile.Reference, new CheckerSettings());

    /// <summary>Q101 gets 5001-1 by the tenth entry. Z202 is then refused twice, and gets 5002-1 by the fifteenth.</summary>
    public static LogEntry[] HeadOn { get; } = Log("core/head-on");

    public static LogEntry[] Log(string name)
    {
        using FileStream file = File.OpenRead(Repository.PathOf($"tests/acceptance/{name}.jsonl"));
        return [.. TrafficLog.Read(file, Profile.Reference).Cast<LogEntry>()];
    }

    public static CheckerConfiguration WithSecret(string secret) => Configuration with
    {
        Settings = new CheckerSettings { Ric = new RicSettings { Secret = [.. System.Text.Encoding.UTF8.GetBytes(secret)] } },
    };

    /// <summary>The same railroad with a change to subdivision 101, where the head-on traffic runs.</summary>
    public static CheckerConfiguration WithTrack(Func<SubdivisionData, SubdivisionData> change) => Configuration with
    {
        Track = TrackDatabase.Of(Configuration.Track.Subdivisions.Select(data => data.Number == 101 ? change(data) : data)),
    };

    /// <summary>
    /// Decides and appends. A released message waits on <c>bos</c>, and each event's code goes on the feed <c>cad</c>.
    /// </summary>
    public static Decision Take(this CheckerStore store, Input input, DateTimeOffset at, Arrival? arrival = null)
    {
        Decision decision = store.Checker.Decide(input, at);
        Output[] outputs =
        [
            .. decision.Release is null ? [] : new[] { Output.Signed("bos", decision) },
            .. decision.Events.Select(report => Output.Feed("cad", System.Text.Encoding.UTF8.GetBytes(report.Id.Code()))),
        ];
        store.Append(input, at, decision, outputs, arrival ?? new Arrival("test"));
        return decision;
    }

    /// <summary>Each entry is flushed by itself.</summary>
    public static Decision[] Take(this CheckerStore store, IEnumerable<LogEntry> entries) => [.. entries.Select(entry =>
    {
        Decision decision = store.Take(entry.Input, entry.At);
        store.Flush();
        return decision;
    })];

    public static string StateText(this SafetyChecker checker) =>
        System.Text.Encoding.UTF8.GetString(StateSnapshot.Write(checker.Capture()));

    /// <summary>The state of a checker that has taken these entries and has no store.</summary>
    public static string StateAfter(IEnumerable<LogEntry> entries, CheckerConfiguration? configuration = null)
    {
        configuration ??= Configuration;
        var checker = new SafetyChecker(configuration.Track, configuration.Profile, configuration.Settings);
        foreach (LogEntry entry in entries)
        {
            checker.Decide(entry.Input, entry.At);
        }

        return checker.StateText();
    }
}
