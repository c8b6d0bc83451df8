using System.Collections.Concurrent;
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

/// <summary>Runs many seeds in closed loop, on each of some territories.</summary>
/// <param name="First">The scenario of the first seed.</param>
internal sealed record Campaign(IReadOnlyList<Territory> Territories, Scenario First, int Seeds, bool Bypass = false)
{
    public int Runs => Territories.Count * Seeds;

    /// <param name="stop">Once it is set, only the runs under way are finished.</param>
    /// <returns>The runs by seed and track, however many went on at once.</returns>
    public Run[] Conduct(int jobs, Action<Run>? finished = null, CancellationToken stop = default)
    {
        var runs = new Run?[Runs];
        IEnumerable<int> planned = Enumerable.Range(0, Runs).TakeWhile(_ => !stop.IsCancellationRequested);
        Parallel.ForEach(
            Partitioner.Create(planned, EnumerablePartitionerOptions.NoBuffering),
            new ParallelOptions { MaxDegreeOfParallelism = jobs },
            i =>
            {
                Run run = runs[i] = Play(
                    Territories[i % Territories.Count], First with { Seed = First.Seed + (i / Territories.Count), Raw = true });
                finished?.Invoke(run);
            });
        return [.. runs.OfType<Run>()];
    }

    /// <summary>A run ends at its first finding, after which the office's records and the checker's would differ.</summary>
    private Run Play(Territory territory, Scenario scenario)
    {
        var railroad = new Railroad(territory, scenario, Bypass ? new Bypass() : new KernelPort(territory.Track));
        Dictionary<FindingKind, long> found = railroad.Tally.FindingCounts;
        while (!(Bypass ? found.ContainsKey(FindingKind.Conflict) : found.Count > 0) && railroad.Advance())
        {
        }

        return new Run(territory, scenario, railroad.Tally);
    }
}
