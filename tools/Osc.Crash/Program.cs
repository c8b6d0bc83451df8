using System.CommandLine;
using Osc.Crash;

var kills = new Option<int>("--kills") { Description = "How many times to kill the service.", DefaultValueFactory = _ => 200 };
var seed = new Option<int>("--seed") { Description = "Chooses the limits and the moments.", DefaultValueFactory = _ => 1 };
var command = new RootCommand(
    "Kills osc serve with SIGKILL at random moments under load, and checks that it forgets nothing.") { kills, seed };
command.SetAction(async (parsed, interrupted) =>
{
    DirectoryInfo folder = Directory.CreateTempSubdirectory("osc-crash-");
    var trial = new Trial(folder.FullName, parsed.GetValue(seed)) { AfterKill = Console.Error.WriteLine };
    TrialReport report = await trial.RunAsync(parsed.GetValue(kills), interrupted);
    Console.WriteLine($"Audited: {report}");
    if (report.Faults.Count > 0)
    {
        Console.WriteLine($"{string.Join('\n', report.Faults.Take(20))}\nThe store is kept in {folder.FullName}.");
        return 1;
    }

    folder.Delete(recursive: true);
    return 0;
});
ParseResult arguments = command.Parse(args);
int status = await arguments.InvokeAsync(new InvocationConfiguration { ProcessTerminationTimeout = TimeSpan.FromMinutes(10) });
return arguments.Errors.Count > 0 ? 2 : status;
