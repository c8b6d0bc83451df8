namespace Osc.Store.Tests;

public sealed class FailoverTests
{
    [SkippableFact]
    [Requirement("DR-41")]
    [Requirement("DR-40")]
    public async Task One_failure_of_each_kind_under_load_loses_nothing_and_never_gives_two_signers()
    {
        Skip.IfNot(PostgresCluster.IsInstalled, PostgresCluster.NotInstalled);
        var report = new FailoverReport();

        await Task.Run(() => FailoverTrial.RunAsync(Repository.PathOf("trackdata"), 1, Enum.GetValues<Failure>(), report));

        Assert.True(report.Faults.Count == 0, report.ToString());
        Assert.Equal(Enum.GetValues<Failure>(), report.Outages.Select(item => item.Failure));
        Assert.InRange(report.SignedForSimulator, 1, report.Signed - 5);
    }
}
