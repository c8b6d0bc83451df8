using System.Net;
using System.Security.Cryptography;
using System.Text.Json.Nodes;
using Osc.Checker;
using Osc.Gis;
using static Osc.Service.Tests.Traffic;

namespace Osc.Service.Tests;

public sealed class DecisionTests
{
    [Theory]
    [InlineData("core/head-on")]
    [InlineData("core/resend-and-stale")]
    [InlineData("core/unreadable")]
    [InlineData("rules/following-move")]
    [InlineData("rules/manager-and-bos-disagree")]
    [InlineData("rules/speed-restriction")]
    [InlineData("rules/unequipped-train")]
    [Requirement("OSC-1")]
    [Requirement("OSC-2")]
    public async Task Live_traffic_gets_the_verdicts_and_the_very_bytes_of_a_replay(string log)
    {
        await using RunningService service = await RunningService.StartedAsync();
        Bos bos = await service.ConnectAsync();
        var replay = new SafetyChecker(CheckedTrack.Load(service.Track), Profile.Reference, new CheckerSettings());
        var forCad = new List<string>();
        foreach (LogEntry line in TrafficLog.Read(
            File.OpenRead(Repository.PathOf($"tests/acceptance/{log}.jsonl")), Profile.Reference).Cast<LogEntry>())
        {
            service.Clock.Set(line.At);
            Decision expected = replay.Decide(line.Input, line.At);
            if (line.Input is EmpInput emp)
            {
                await bos.SendAsync(emp.Bytes);
                await ExpectAnswerAsync(bos, emp, expected);
                forCad.AddRange(
                    expected.Release is { To: Recipient.Cad } release ? [Convert.ToHexString(release.Message.Span)] : []);
            }
            else if (line.Input is not Tick)
            {
                string json = System.Text.Encoding.UTF8.GetString(OfficeJson.ToUtf8(line.Input));
                Assert.Equal(
                    line.Expect!.Verdict, await service.PostAsync(json, line.Input is CadMessage ? "/v1/cad" : "/v1/manager"));
            }
        }

        await bos.SettleAsync();
        Assert.All(bos.Received, other => Assert.Equal(BosNotices.SubscriptionType, other.Header!.Type));
        Assert.Equal(forCad, (await service.FeedAsync("cad", "approved")).Select(item => $"{item["emp"]}"));
    }

    [Fact]
    [Requirement("DR-40")]
    public async Task Nothing_is_acknowledged_or_sent_before_the_flush_and_a_full_queue_loses_nothing()
    {
        await using RunningService service = await RunningService.StartedAsync("""{"service":{"queueLength":2}}""");
        Bos bos = await service.ConnectAsync();
        await service.EnforcingAsync(bos, 1);
        await service.PostAsync(Request(1, 1, 5));
        await bos.SettleAsync();
        bos.Received.Clear();

        service.Disk.Stall();
        await bos.Peer.SendAsync(ClassDType.Data, Authority(1, 1, 5));
        await Wait.Until(() => service.Disk.HasStalledAFlush);
        Task<string>[] posts = [.. Enumerable.Range(10, 20).Select(train => service.PostAsync(Termination(train)))];
        await Wait.Until(() => service.Node.Duty!.Loop.Inbox.Count == 2);

        await bos.Peer.ExpectQuietAsync();
        Assert.DoesNotContain(posts, post => post.IsCompleted);
        service.Disk.Resume();
        Assert.Equal(ClassDType.Ack, (await bos.AnswerAsync()).Header.Type);
        Assert.Equal("signed 1-1", await bos.OutcomeAsync());
        await Task.WhenAll(posts).InTime();
        Assert.Equal(20, (await service.FeedAsync("maintenance", "event")).Length);
    }

    [Fact]
    [Requirement("DR-40")]
    public async Task After_a_failed_flush_nothing_is_signed_and_senders_keep_their_messages()
    {
        await using RunningService service = await RunningService.StartedAsync();
        Bos bos = await service.ConnectAsync();
        await service.EnforcingAsync(bos, 1);
        await service.PostAsync(Request(1, 1, 5));

        service.Disk.IsFull = true;
        await bos.ExpectNotTakenAsync(Authority(1, 1, 5));
        service.Disk.IsFull = false;

        await ExpectHaltedAsync(service, bos, "No space left");
        await service.RestartAsync();
        bos = await service.ConnectAsync();
        await bos.SendAsync(Authority(1, 1, 5));
        Assert.Equal("signed 1-1", await bos.OutcomeAsync());
    }

    [Fact]
    [Requirement("OSC-107", "safe-state")]
    public async Task In_the_safe_state_no_input_is_taken_until_a_restart()
    {
        await using RunningService service = await RunningService.StartedAsync();
        Bos bos = await service.ConnectAsync();
        await service.EnforcingAsync(bos, 1);
        await service.PostAsync(Request(1, 1, 5));

        // A bit flips in memory.
        Duty duty = service.Node.Duty!;
        typeof(Train).GetProperty(nameof(Train.BlockEntry))!.SetValue(
            await duty.Loop.RunErrandAsync(() => duty.Store.Checker.FindTrain("T1"), default), true);

        await ExpectHaltedAsync(service, bos, "safe state");
        Assert.Equal("OSC-EVNT-24", $"{Assert.Single(await service.FeedAsync("maintenance", "event"))["report"]!["event"]}");
        await service.RestartAsync();
        bos = await service.ConnectAsync();
        await bos.SendAsync(Authority(1, 1, 5));
        Assert.Equal("signed 1-1", await bos.OutcomeAsync());
    }

    [Fact]
    [Requirement("DR-40")]
    public async Task What_was_not_delivered_comes_after_a_restart_unless_it_is_superseded()
    {
        await using RunningService service = await RunningService.StartedAsync();
        Bos deaf = await service.ConnectAsync();
        await service.EnforcingAsync(deaf, 1, 2, 3);
        await service.PostAsync(Request(3, 9, 10));
        await deaf.SendAsync(Authority(3, 9, 10));
        await deaf.SettleAsync();
        deaf.Acknowledges = false;
        await service.PostAsync(Request(1, 1, 3));
        await deaf.SendAsync(Authority(1, 1, 3));
        await service.PostAsync(Request(1, 1, 4, modification: true));
        await deaf.SendAsync(Authority(1, 1, 4, child: 2));
        await deaf.SendAsync(Authority(2, 6, 8));

        await service.RestartAsync();
        Bos bos = await service.ConnectAsync();

        Assert.Equal(["signed 1-2", "refused 2-1"], [await bos.OutcomeAsync(), await bos.OutcomeAsync()]);
        await bos.SettleAsync();
        await service.RestartAsync();
        bos = await service.ConnectAsync();
        await bos.SettleAsync();
        Assert.Equal(BosNotices.SubscriptionType, Assert.Single(bos.Received).Header!.Type);
    }

    [Fact]
    public async Task An_answer_returns_on_the_link_that_brought_the_message_or_the_one_that_it_names()
    {
        await using RunningService service = await RunningService.StartedAsync("""
            {"links":[{"name":"a"},{"name":"b","port":0},
              {"name":"in","port":0,"direction":"receive-only","repliesOn":"out"},{"name":"out","port":0,"direction":"send-only","subscribe":false}]}
            """);
        Bos[] links = [await service.ConnectAsync(0), await service.ConnectAsync(1), await service.ConnectAsync(2),
            await service.ConnectAsync(3)];
        await service.EnforcingAsync(links[0], 1, 2);
        await service.PostAsync(Request(1, 1, 3));
        await service.PostAsync(Request(2, 6, 8));

        await links[1].SendAsync(Authority(1, 1, 3));
        await links[2].SendAsync(Authority(2, 6, 8));

        Assert.Equal(["signed 1-1", "signed 2-1"], [await links[1].OutcomeAsync(), await links[3].OutcomeAsync()]);
        await Task.WhenAll(links.Select(link => link.SettleAsync()));
        Assert.Equal([1, 1, 0, 0], links.Select(link => link.Received.Count));
    }

    [Fact]
    public async Task A_bos_that_does_not_take_its_answers_is_made_to_wait()
    {
        await using RunningService service = await RunningService.StartedAsync("""{"links":[{"maxUndelivered":1,"subscribe":false}]}""");
        Peer bos = (await service.ConnectAsync()).Peer;
        await bos.ExpectAckAsync(await bos.SendAsync(ClassDType.Data, Authority(1, 1, 3)));
        ClassDFrame refusal = await bos.ExpectAsync(ClassDType.Data);

        uint waiting = await bos.SendAsync(ClassDType.Data, Authority(2, 1, 3));
        await bos.ExpectQuietAsync();
        await service.PostAsync(Activation(3));
        await bos.ExpectQuietAsync();
        await bos.AckAsync(refusal);

        await bos.ExpectAckAsync(waiting);
    }

    [Fact]
    [Requirement("OSC-3")]
    [Requirement("OSC-65")]
    [Requirement("OSC-66")]
    [Requirement("OSC-21")]
    public async Task Timers_fire_with_no_input_and_the_subscription_follows_a_silent_train()
    {
        await using RunningService service = await RunningService.StartedAsync("""{"checker":{"unansweredLimit":1}}""");
        Bos bos = await service.ConnectAsync();
        JsonNode forAll = await bos.NoticeAsync(BosNotices.SubscriptionType);
        Assert.Equal("02003 02010 02011 02022 02040 02042 02043 02050 02052 02053 02056 02070 02072 02080",
            string.Join(' ', forAll["messages"]!.AsArray()));
        await service.EnforcingAsync(bos, 1);
        await service.PostAsync(Request(1, 1, 5));
        await bos.SendAsync(Authority(1, 1, 5));

        service.Clock.Set(Start.AddMinutes(5));
        Assert.Equal("XRR 1 true", Describe(await bos.NoticeAsync(BosNotices.SubscriptionType)));
        Assert.NotEmpty(await service.FeedAsync("cad", "active-trains-request"));

        await service.RestartAsync();
        bos = await service.ConnectAsync();
        Assert.Equal(" false", Describe(await bos.NoticeAsync(BosNotices.SubscriptionType)));
        Assert.Equal("XRR 1 true", Describe(await bos.NoticeAsync(BosNotices.SubscriptionType)));
        await bos.SendAsync(Active(1));
        Assert.Equal("XRR 1 false", Describe(await bos.NoticeAsync(BosNotices.SubscriptionType)));

        static string Describe(JsonNode subscription) => $"{subscription["loco"]} {subscription["all"]}";
    }

    [Fact]
    [Requirement("OSC-102")]
    public async Task The_warm_up_reaches_approvals_a_rollup_a_void_and_one_refusal()
    {
        CheckerState state = await WarmUp.RehearseAsync();

        Assert.Equal(["2-2"], state.Trains.SelectMany(train => train.Ptceas).Select(ptcea => $"{ptcea.Id}"));
        Assert.Equal(1, state.Counters.LastEventNumber);
    }

    private static async Task ExpectAnswerAsync(Bos bos, EmpInput sent, Decision expected)
    {
        if (expected.Release is { To: Recipient.Bos } release)
        {
            Assert.Equal(release.Message.ToArray(), (await bos.NextAsync(expected.Decoded!.Type)).Emp.Bytes.ToArray());
        }
        else if (expected.Verdict == Verdict.Rejected)
        {
            JsonNode refusal = await bos.NoticeAsync(BosNotices.RefusalType);
            Assert.Equal(Convert.ToHexString(SHA256.HashData(sent.Bytes.Span)), $"{refusal["sha256"]}");
            Assert.Equal(expected.Subject.MessageNumber, (uint?)refusal["report"]!["messageNumber"]);
            Assert.Equal(expected.Reasons.Select(reason => reason.Code.Name()),
                refusal["report"]!["reasons"]!.AsArray().Select(r => $"{r!["code"]}"));
        }
    }

    private static async Task ExpectHaltedAsync(RunningService service, Bos bos, string cause)
    {
        await bos.ExpectNotTakenAsync(Authority(1, 1, 5));
        await bos.SettleAsync();
        Assert.DoesNotContain(bos.Received, message => message.IsValid);
        Assert.Equal(HttpStatusCode.ServiceUnavailable, (await service.SendAsync("/v1/cad", Activation(2))).StatusCode);
        HttpResponseMessage health = await service.Http.GetAsync("/healthz");
        Assert.Equal(HttpStatusCode.ServiceUnavailable, health.StatusCode);
        Assert.Contains(cause, await health.Content.ReadAsStringAsync());
        Assert.Contains(cause, await service.Http.GetStringAsync("/"));
    }
}
