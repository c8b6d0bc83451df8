using System.CommandLine;
using Osc.Bench;

var trains = new Option<int>("--trains")
{
    Description = "Trains on the railroad.",
    DefaultValueFactory = _ => 15_000,
    Recursive = true,
};
var seconds = new Option<int>("--seconds") { Description = "Length of the steady load.", DefaultValueFactory = _ => 600 };
var postgres = new Option<string>("--postgres")
{
    Description = "Npgsql connection string of a scratch database.",
    Required = true,
};
var file = new Argument<string>("file");

return new RootCommand("Benchmarks of the Office Safety Checker. Each ratio is measured side by side in one run.")
{
    trains,
    Measure("conflicts", "Both conflict channels, beside a NetTopologySuite index.",
        given => ConflictMeasure.Run(given.GetValue(trains))),
    Measure("scale", "The cost of a message with all trains, beside a hundredth of them.",
        given => ScaleMeasure.Run(given.GetValue(trains))),
    Measure("replay", "Replay of a raw log, beside parsing it alone.", given => ReplayMeasure.Run(given.GetValue(trains))),
    Measure("import", "Import and load of ten times the track, beside one times.",
        given => ImportMeasure.Run(given.GetValue(trains))),
    Measure(
        "latency", "PTCEA in to signed PTCEA out, beside a flushing echo.", given => LatencyMeasure.Run(given.GetValue(trains))),
    Measure("throughput", "Durable decisions on 16 links beside PostgreSQL, and overload.",
        given => ThroughputMeasure.Run(given.GetValue(trains), given.GetRequiredValue(postgres)), postgres),
    Measure("slow-disk", "Durable decisions on 16 links where each flush takes 4 ms longer.",
        given => ThroughputMeasure.RunOnSlowDisk(given.GetValue(trains) / 10)),
    Measure("journals", "The same latency on a PostgreSQL journal, beside the embedded one.",
        given => LatencyMeasure.RunJournals(given.GetValue(trains) / 10, given.GetRequiredValue(postgres)), postgres),
    Measure("pauses", "The longest wait of a message while links reconnect, and while new track data is put in force.",
        given => PauseMeasure.Run(given.GetValue(trains))),
    Measure("memory", "The memory of a service that keeps running, after ten times the history.",
        given => MemoryMeasure.Run(given.GetValue(trains))),
    Measure("steady", "2,000 messages a second, then memory and restart time after that history.",
        given => SteadyMeasure.Run(given.GetValue(trains), given.GetValue(seconds)), seconds),
    SlowDiskServer.Create(),
    Child("echo", EchoServer.Run),
    Child("parse", ReplayMeasure.ParseOnly),
}.Parse(args).Invoke();

static Command Measure(string name, string description, Action<ParseResult> run, params Option[] options)
{
    var command = new Command(name, description);
    Array.ForEach(options, command.Options.Add);
    command.SetAction(given =>
    {
        var host = new HostShare();
        run(given);
        Console.WriteLine($"{name}: the host took {host} of the machine's time");
    });
    return command;
}

// The other side of a comparison, in a process of its own as the checker is.
Command Child(string name, Action<string> run)
{
    var command = new Command(name) { file };
    command.Hidden = true;
    command.SetAction(given => run(given.GetRequiredValue(file)));
    return command;
}
