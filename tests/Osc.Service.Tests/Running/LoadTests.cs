using System.Net;
using static Osc.Service.Tests.Traffic;

namespace Osc.Service.Tests;

/// <summary>Under load, deciding goes on while another thread flushes.</summary>
[Requirement("DR-40")]
public sealed class LoadTests
{
    [Fact]
    public async Task What_is_decided_behind_a_stalled_flush_waits_for_a_flush_of_its_own()
    {
        await using RunningService service = await RunningService.StartedAsync();
        (Bos bos, Task<HttpResponseMessage>[] posts) = await DecideBehindAStalledFlushAsync(service);
        Task<bool> errand =
            service.Node.Duty!.Loop.RunErrandAsync(() => service.Node.Duty.Store.Undelivered().Count > 0, default);

        await bos.Peer.ExpectQuietAsync();
        Assert.DoesNotContain(posts, post => post.IsCompleted);
        Assert.False(errand.IsCompleted);
        service.Disk.Resume();

        Assert.True(await errand.InTime(), "the signed PTCEA was not durable when the errand ran");
        Assert.Equal(ClassDType.Ack, (await bos.AnswerAsync()).Header.Type);
        Assert.Equal("signed 1-1", await bos.OutcomeAsync());
        Assert.All(await Task.WhenAll(posts).InTime(), answer => Assert.Equal(HttpStatusCode.OK, answer.StatusCode));
    }

    [Fact]
    public async Task When_that_flush_fails_everything_behind_it_is_given_back()
    {
        await using RunningService service = await RunningService.StartedAsync();
        (Bos bos, Task<HttpResponseMessage>[] posts) = await DecideBehindAStalledFlushAsync(service);

        service.Disk.IsFull = true;
        service.Disk.Resume();

        ClassDFrame answer = await bos.AnswerAsync();
        Assert.Equal((ClassDType.Nak, NakCode.NotPersisted), (answer.Header.Type, answer.NakCode));
        Assert.All(await Task.WhenAll(posts).InTime(), post => Assert.Equal(HttpStatusCode.ServiceUnavailable, post.StatusCode));
        await bos.SettleAsync();
        Assert.Empty(bos.Received);
        Assert.Contains("No space left", service.Node.CannotSignBecause);
    }

    [Fact]
    public async Task Behind_a_slow_disk_nobody_is_left_waiting_for_senders_that_do_not_come_back()
    {
        await using RunningService service = await RunningService.StartedAsync();
        service.Disk.Delay = TimeSpan.FromMilliseconds(20);

        foreach ((int first, int senders) in ((int, int)[])[(1, 12), (13, 12), (25, 5), (30, 1)])
        {
            Task<HttpResponseMessage>[] posts =
                [.. Enumerable.Range(first, senders).Select(train => service.SendAsync("/v1/cad", Activation(train)))];
            Assert.All(await Task.WhenAll(posts).InTime(), answer => Assert.Equal(HttpStatusCode.OK, answer.StatusCode));
        }

        Duty duty = service.Node.Duty!;
        Assert.Equal(30, await duty.Loop.RunErrandAsync(() => duty.Store.Checker.Capture().Trains.Count, default).InTime());
    }

    /// <summary>A burst of posts is in a flush that has stalled, and a good PTCEA has been decided since.</summary>
    private static async Task<(Bos Bos, Task<HttpResponseMessage>[] Posts)> DecideBehindAStalledFlushAsync(RunningService service)
    {
        Bos bos = await service.ConnectAsync();
        await service.EnforcingAsync(bos, 1);
        await service.PostAsync(Request(1, 1, 5));
        await bos.SettleAsync();
        bos.Received.Clear();
        Duty duty = service.Node.Duty!;

        var busy = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        var queued = new TaskCompletionSource();
        _ = duty.Loop.RunErrandAsync(() => busy.TrySetResult() && queued.Task.Wait(Wait.Deadline), default);
        await busy.Task.InTime();
        Task<HttpResponseMessage>[] posts =
            [.. Enumerable.Range(10, 5).Select(train => service.SendAsync("/v1/cad", Activation(train)))];
        await Wait.Until(() => duty.Loop.Inbox.Count == posts.Length);
        service.Disk.Stall();
        queued.SetResult();
        await Wait.Until(() => service.Disk.HasStalledAFlush);

        await bos.Peer.SendAsync(ClassDType.Data, Authority(1, 1, 5));
        await Wait.Until(() => duty.Store.Health.Undelivered == 1);
        return (bos, posts);
    }
}
