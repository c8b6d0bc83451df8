using Osc.Simulator.Kernel;

namespace Osc.Simulator;

/// <summary>Track data, ready for any number of runs.</summary>
internal sealed class Territory
{
    public Territory(string name, KernelTrack track)
    {
        Name = name;
        Track = track;
        Network = new Network(track.Subdivisions);
        Planner = new TripPlanner(Network);
    }

    public string Name { get; }

    public KernelTrack Track { get; }

    public Network Network { get; }

    public TripPlanner Planner { get; }

    public static Territory Load(string folder) => new(folder, KernelTrack.Load(folder));
}

internal sealed record Run(Territory Territory, Scenario Scenario, Tally Tally);

/// <summary>Runs many seeds in closed loop.</summary>
internal static class Campaign
{
    /// <returns>The runs, in the order of tracks and seeds however many went on at once.</returns>
    public static Run[] Conduct(IReadOnlyList<Territory> territories, Scenario first, int seeds, bool bypass, int jobs, Action<Run>? finished = null) =>
    [
        .. territories
            .SelectMany(territory => Enumerable.Range(0, seeds).Select(i => (territory, scenario: first with { Seed = first.Seed + i, Raw = true })))
            .AsParallel().AsOrdered().WithDegreeOfParallelism(jobs)
            .Select(planned =>
            {
                var run = new Run(planned.territory, planned.scenario, Play(planned.territory, planned.scenario, bypass));
                finished?.Invoke(run);
                return run;
            }),
    ];

    /// <summary>A run ends at its first finding, after which the office's records and the checker's would differ.</summary>
    private static Tally Play(Territory territory, Scenario scenario, bool bypass)
    {
        var railroad = new Railroad(territory, scenario, bypass ? new Bypass() : new KernelPort(territory.Track));
        Dictionary<FindingKind, long> found = railroad.Tally.FindingCounts;
        while (!(bypass ? found.ContainsKey(FindingKind.Conflict) : found.Count > 0) && railroad.Advance())
        {
        }

        return railroad.Tally;
    }
}
