namespace Osc.Store;

/// <summary>Prints a store as a traffic log, with each recorded decision as its line's <c>expect</c>.</summary>
public static class StoreExport
{
    public static void Write(StoreSource source, TextWriter output)
    {
        using var store = OpenedStore.Open(source);
        var log = new TrafficLogWriter(output);
        foreach ((long sequence, Entry entry) in store.Entries())
        {
            switch (entry)
            {
                case DecidedEntry decided:
                    // The fault may not recur, and the input would then change what it did not change.
                    output.Write(decided.Outcome.IsSafeState ? "# Rejected in the safe state: " : "");
                    log.Write(entry.At, decided.Input.Read(sequence), ExpectationOf(decided.Outcome), NoteOn(sequence, decided));
                    break;
                case ConfigurationEntry configuration:
                    log.WriteComment($"{Heading(sequence, entry)} track data {configuration.TrackHash.ToString()[..16]}, "
                        + $"profile {configuration.ReadProfile().Name}, site secret {configuration.Fingerprint()}");
                    break;
                case StartedEntry started:
                    log.WriteComment($"{Heading(sequence, entry)} osc {started.Version} started on {started.Node}");
                    break;
            }
        }
    }

    /// <summary>Writes out the track data, profile and settings that were in force at a time, or else the last.</summary>
    /// <returns>When they came into force.</returns>
    public static DateTimeOffset WriteConfiguration(StoreSource source, DateTimeOffset? time, string folder)
    {
        if (Directory.Exists(folder) && Directory.EnumerateFileSystemEntries(folder).Any())
        {
            throw new InputException($"{folder} is not empty.");
        }

        using var store = OpenedStore.Open(source);
        ConfigurationEntry entry = store.Configurations().LastOrDefault(entry => !(entry.At > time))
            ?? throw new InputException(
                "The store has no configuration from that time or before. If it is archived, add --archive DIR.");
        string track = Directory.CreateDirectory(Path.Combine(folder, "track")).FullName;
        foreach ((int number, ReadOnlyMemory<byte> file) in entry.Subdivisions)
        {
            File.WriteAllBytes(Path.Combine(track, $"{number}.json"), ConfigurationEntry.Unpack(file));
        }

        File.WriteAllBytes(Path.Combine(folder, "profile.json"), ConfigurationEntry.Unpack(entry.Profile));
        File.WriteAllBytes(Path.Combine(folder, "settings.json"), entry.Settings.Span);
        return entry.At;
    }

    private static string Heading(long sequence, Entry entry) => $"Record {sequence}, {IsoTime.Format(entry.At)}:";

    private static string NoteOn(long sequence, DecidedEntry entry) =>
        $"record {sequence}, from {entry.Arrival.Origin}{(entry.Outcome.Ric is { } ric ? $", RIC {ric:X8}" : "")}";

    private static Expectation ExpectationOf(RecordedOutcome outcome) => new(
        outcome.Verdict.Name(),
        outcome.SentTo?.Name(),
        outcome.Events is [.., var last] ? last : null,
        outcome.Reasons is [var first, ..] ? first : null,
        outcome.Events.IsEmpty);
}
