using System.CommandLine;
using Osc.Failover;

var failures = new Option<int>("--failures") { Description = "How many failures to cause.", DefaultValueFactory = _ => 100 };
var seed = new Option<int>("--seed") { Description = "Chooses the traffic and the moments.", DefaultValueFactory = _ => 1 };
var track = new Option<string>("--track")
{
    Description = "The track data that the simulator runs on.",
    DefaultValueFactory = _ => "trackdata",
};
var command =
    new RootCommand("Makes two nodes of osc serve and their PostgreSQL fail under load, and checks that one signs at a time.")
{
    failures, seed, track,
};
command.SetAction(async (parsed, _) =>
{
    string? obstacle = !PostgresCluster.IsInstalled ? PostgresCluster.NotInstalled
        : !Directory.Exists(parsed.GetValue(track)) ? $"{parsed.GetValue(track)}: no such folder"
        : parsed.GetValue(failures) < 1 ? "--failures must be at least 1"
        : null;
    if (obstacle is not null)
    {
        await Console.Error.WriteLineAsync(obstacle);
        return 2;
    }

    // Each batch starts a new railroad, so that the simulator's traffic stays in step with what the checker holds.
    var report = new FailoverReport();
    Failure[] kinds = Enum.GetValues<Failure>();
    foreach ((int number, Failure[] batch) in Enumerable.Range(0, parsed.GetValue(failures)).Select(i => kinds[i % kinds.Length])
        .Chunk(10).Index())
    {
        await FailoverTrial.RunAsync(parsed.GetValue(track)!, parsed.GetValue(seed) + number, batch, report);
        await Console.Error.WriteLineAsync(report.Summary);
        if (report.Faults.Count > 0)
        {
            break;
        }
    }

    Console.WriteLine(report);
    return report.Faults.Count == 0 ? 0 : 1;
});
ParseResult arguments = command.Parse(args);
int status = await arguments.InvokeAsync();
return arguments.Errors.Count > 0 ? 2 : status;
