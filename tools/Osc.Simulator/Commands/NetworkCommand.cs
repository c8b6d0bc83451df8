using System.CommandLine;
using Osc.Files;
using Osc.Track;

namespace Osc.Simulator;

internal static class NetworkCommand
{
    public static Command Create(Terminal terminal)
    {
        Option<int> miles = Options.Number("--miles", "Route miles. A Class I railroad has some 20,000.", 20_000,
            NetworkBuilder.LeastMiles, NetworkBuilder.MostMiles);
        Option<long> seed = Options.Seed("Fixes the network.");
        var output = new Option<string>("--out")
        {
            Description = "A new or empty folder for the track files.",
            HelpName = "dir",
            Required = true,
        };
        var command = new Command(
            "network", SimCommand.Describe("Invent track data of any size.", "network --miles 20000 --out class-one"))
        {
            miles, seed, output,
        };
        command.SetAction(parsed =>
        {
            string folder = parsed.GetRequiredValue(output);
            if (folder.Length == 0 || File.Exists(folder)
                || (Directory.Exists(folder) && Directory.EnumerateFileSystemEntries(folder).Any()))
            {
                throw new InputException($"\"{folder}\": --out takes a new or empty folder");
            }

            List<SubdivisionData> subdivisions = new NetworkBuilder(parsed.GetValue(seed)).Build(parsed.GetValue(miles));
            Directory.CreateDirectory(folder);
            foreach (SubdivisionData subdivision in subdivisions)
            {
                terminal.Progress(() => $"subdivision {subdivision.Number:N0} of {subdivisions.Count:N0}");
                File.WriteAllBytes(Path.Combine(folder, $"{subdivision.Number:0000}.json"), TrackFileWriter.ToUtf8(subdivision));
            }

            terminal.EndProgress();
            terminal.Say($"{folder}: {parsed.GetValue(miles):N0} route miles, {subdivisions.Count:N0} subdivisions, "
                + $"{subdivisions.Sum(file => file.Blocks.Count):N0} blocks, "
                + $"{subdivisions.Sum(file => file.Switches.Count):N0} switches, "
                + $"{subdivisions.Sum(file => file.Diamonds.Count):N0} diamonds");
            return SimCommand.NothingFound;
        });
        return command;
    }
}
