namespace Osc.Failover;

internal enum Failure
{
    Kill,
    Freeze,
    CutConnection,
    RestartDatabase,
    PromoteReplica,
}

internal sealed class FailoverReport
{
    /// <summary>From each failure to the first input acknowledged under the next epoch.</summary>
    public List<(Failure Failure, TimeSpan Outage)> Outages { get; } = [];

    public List<string> Faults { get; } = [];

    public int Acknowledged { get; set; }

    public int Signed { get; set; }

    /// <summary>The part of <see cref="Signed"/> that was for the simulator's trains.</summary>
    public int SignedForSimulator { get; set; }

    public string Summary =>
        $"{Outages.Count} failures; {Acknowledged} inputs acknowledged, {Signed} approvals sent ({SignedForSimulator} to "
            + $"simulated trains); {Faults.Count} faults";

    public override string ToString() =>
        string.Join('\n', [Summary, .. Outages.GroupBy(item => item.Failure).Select(Line), .. Faults.Take(20)]);

    private static string Line(IGrouping<Failure, (Failure, TimeSpan Outage)> kind)
    {
        double[] seconds = [.. kind.Select(item => item.Outage.TotalSeconds).Order()];
        return $"{kind.Key,-16} {seconds.Length,3} times, signing again after {seconds[seconds.Length / 2]:0.00} s (median), "
            + $"{seconds[^1]:0.00} s (longest)";
    }
}
