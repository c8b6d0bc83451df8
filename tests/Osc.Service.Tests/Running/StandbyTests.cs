using System.Net;
using Osc.Failover;
using static Osc.Service.Tests.Traffic;

namespace Osc.Service.Tests;

[Requirement("DR-41")]
public sealed class StandbyTests
{
    [SkippableFact]
    public async Task A_standby_takes_no_input_then_takes_over_what_is_owed_and_outlasts_its_database()
    {
        Skip.IfNot(PostgresCluster.IsInstalled, PostgresCluster.NotInstalled);
        using PostgresCluster cluster = PostgresCluster.Create();

        // Neither node may be ousted merely because the machine is busy.
        const string Patient = """{"store":{"takeoverAfterMs":20000}}""";
        string journal = PostgresCluster.ConnectionString(cluster.NewDatabase(), cluster.Port);
        await using var first = new RunningService { Journal = journal, Settings = Patient };
        await using var second = new RunningService { Journal = journal, Settings = Patient };
        await first.StartAsync(create: true);
        await SigningAsync(first);
        await second.StartAsync(create: false);
        Bos deaf = await first.ConnectAsync();
        await first.EnforcingAsync(deaf, 1, 2);
        await first.PostAsync(Request(1, 1, 5));
        deaf.Acknowledges = false;
        await deaf.SendAsync(Authority(1, 1, 5));
        await ExpectStandbyAsync(second);

        await first.StopAsync();
        await SigningAsync(second);
        Bos bos = await second.ConnectAsync();
        Assert.Equal("signed 1-1", await bos.OutcomeAsync());
        await bos.SettleAsync();

        cluster.Crash();
        await Wait.Until(() => second.Node.Duty is null);
        await bos.Peer.ExpectClosedAsync();
        await ExpectStandbyAsync(second);
        cluster.Start();
        await SigningAsync(second);

        await second.PostAsync(Request(2, 9, 2));
        bos = await second.ConnectAsync();
        await bos.SendAsync(Authority(2, 9, 2));
        Assert.Equal("overlap", $"{(await bos.NoticeAsync(BosNotices.RefusalType))["report"]!["reasons"]![0]!["code"]}");
    }

    private static Task SigningAsync(RunningService service) =>
        Wait.Until(async () => (await service.Http.GetAsync("/healthz")).IsSuccessStatusCode);

    private static async Task ExpectStandbyAsync(RunningService service)
    {
        Assert.Null(service.Node.Duty);
        Assert.Equal(HttpStatusCode.ServiceUnavailable, (await service.Http.GetAsync("/healthz")).StatusCode);
        Assert.Equal(HttpStatusCode.ServiceUnavailable, (await service.Http.GetAsync("/v1/feeds/cad")).StatusCode);
        Assert.Equal(HttpStatusCode.ServiceUnavailable, (await service.SendAsync("/v1/cad", Activation(3))).StatusCode);
        Assert.Contains("standby", await service.Http.GetStringAsync("/"));
    }
}
