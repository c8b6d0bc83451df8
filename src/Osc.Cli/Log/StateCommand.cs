using System.CommandLine;
using Osc.Checker;
using Osc.Cli.TrackData;
using Osc.Store;
using Osc.Track;

namespace Osc.Cli.Log;

internal static class StateCommand
{
    private const string Help = """
        Show who held what track, at a time or at the end of the store.
        Example: osc log state --data store --at 2026-03-02T08:00:00Z
        """;

    public static Command Create(Terminal terminal)
    {
        var source = new SourceOptions();
        Option<string> at = SourceOptions.TimeOption("--at", "Inputs up to this time count.");
        var train = new Option<string>("--train") { Description = "Only this train.", HelpName = "ID" };
        Option<string> format = TrackCommand.FormatOption();
        var command = new Command("state", Help) { source.Data, source.Journal, source.Archive, at, train, format };
        command.SetAction(parsed =>
        {
            PastState past = StoreReplay.StateAt(source.Read(parsed, terminal), SourceOptions.Time(parsed, at));
            CheckerState state = parsed.GetValue(train) is { } id ? Only(id.Trim(), past.State) : past.State;
            bool asJson = parsed.GetValue(format) == "jsonl";
            foreach (string line in asJson ? StateJson.Lines(state) : Text(past with { State = state }))
            {
                terminal.Say(line);
            }

            foreach (string difference in past.Differences)
            {
                terminal.Complain($"This may not be the state of that time. {difference}");
            }

            return past.Differences.Count == 0 ? ExitStatus.NothingFound : ExitStatus.Findings;
        });
        return command;
    }

    private static CheckerState Only(string id, CheckerState state) =>
        new(state.Counters, state.Trains.RemoveAll(other => !other.Id.Equals(id, StringComparison.OrdinalIgnoreCase)), []);

    private static IEnumerable<string> Text(PastState past)
    {
        yield return $"After record {past.Sequence}. Trains: {past.State.Trains.Count}; bulletins: {past.State.Bulletins.Count}.";
        foreach (Train train in past.State.Trains)
        {
            string standing = train.Terminated ? "terminated" : train.IsEnforcing ? "enforcing" : "NENC";
            yield return $"{train.Id}  {train.Locomotive?.ToString() ?? "no locomotive"}  {standing}";
            foreach (Ptcea ptcea in train.Ptceas)
            {
                yield return $"  {ptcea.Id}  {ptcea.Terms.Kind.Name()}  {StateJson.StatusOf(train, ptcea)}  "
                    + $"{Describe(past.Track, ptcea.Route.Segments)}";
            }

            if (train.ProtectedTrack() is { IsEmpty: false } track)
            {
                yield return $"  protected  {past.Track.Describe(track)}";
            }
        }

        foreach (Bulletin bulletin in past.State.Bulletins)
        {
            string cancelled = bulletin.CancelledAt is null ? "" : "  cancelled";
            yield return $"Bulletin {bulletin.Terms.Number}{cancelled}  {Describe(past.Track, bulletin.Terms.Segments)}";
        }
    }

    private static string Describe(TrackDatabase track, ValueList<Segment> segments) =>
        string.Join(", then ", segments.Select(track.Describe));
}
