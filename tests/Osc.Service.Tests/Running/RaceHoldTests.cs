using System.Text;
using Osc.Checker;
using Osc.Gis;
using static Osc.Service.Tests.Traffic;

namespace Osc.Service.Tests;

[Requirement("DR-45")]
[Requirement("OSC-102")]
public sealed class RaceHoldTests : IAsyncLifetime, IAsyncDisposable
{
    private readonly RunningService _service = new() { RaceHold = Wait.Deadline / 2 };
    private Bos _bos = null!;

    [Fact]
    public async Task An_authority_waits_for_its_request_while_other_trains_pass()
    {
        await _bos.SendAsync(Authority(1, 1, 3));
        await _service.PostAsync(Request(2, 6, 8));
        await _bos.SendAsync(Authority(2, 6, 8));
        Assert.Equal("signed 2-1", await _bos.OutcomeAsync());

        await _service.PostAsync(Request(1, 1, 3));

        Assert.Equal("signed 1-1", await _bos.OutcomeAsync());
        Assert.Empty(await _service.FeedAsync("maintenance", "event"));
    }

    [Fact]
    public async Task An_authority_waits_for_the_rollup_that_comes_behind_it_on_the_same_link()
    {
        await _service.PostAsync(Request(1, 2, 9));
        await _bos.SendAsync(Authority(1, 2, 9));
        await _bos.SendAsync(Confirmation(1));
        await _service.PostAsync(Request(2, 0, 9));

        await _bos.SendAsync(Authority(2, 0, 5, type: 14));
        await _bos.SendAsync(Rollup(1, 5));

        Assert.Equal(["signed 1-1", "signed 2-1"], [await _bos.OutcomeAsync(), await _bos.OutcomeAsync()]);
    }

    [Fact]
    public async Task Later_messages_of_the_same_train_keep_their_order()
    {
        await _bos.SendAsync(Authority(1, 1, 9));
        await _bos.SendAsync(Confirmation(1));
        await _bos.SendAsync(Rollup(1, 4));

        await _service.PostAsync(Request(1, 1, 9));

        Assert.Equal("signed 1-1", await _bos.OutcomeAsync());
        Assert.Empty(await _service.FeedAsync("maintenance", "event"));
        Duty duty = _service.Node.Duty!;
        Assert.Equal(
            "4", await duty.Loop.RunErrandAsync(
                () => $"{duty.Store.Checker.FindTrain("T1")!.HeldTrack().ToJoinedSegments().Single().From}", default));
    }

    [Fact]
    public async Task A_post_of_the_manager_waits_for_the_request_and_its_retry_is_not_judged_twice()
    {
        Task<HttpResponseMessage>[] posts =
            [.. Enumerable.Range(0, 2)
                .Select(_ => _service.SendAsync("/v1/manager", ManagerPtcea(1, 1, 3), "application/json", "Idempotency-Key: a"))];
        await Wait.Until(() => _service.Node.Duty!.Loop.HeldCount == 2);

        await _service.PostAsync(Request(1, 1, 3));

        HttpResponseMessage[] answers = await Task.WhenAll(posts).InTime();
        Assert.All(await Task.WhenAll(answers.Select(answer => answer.Content.ReadAsStringAsync())),
            body => Assert.Contains("accepted", body));
        Assert.Single(answers, answer => answer.Headers.Contains("Idempotent-Replayed"));
    }

    [Fact]
    public async Task When_the_hold_is_over_the_message_is_judged_as_it_stands()
    {
        _service.RaceHold = TimeSpan.FromMilliseconds(20);
        await _service.RestartAsync();
        _bos = await _service.ConnectAsync();

        await _bos.SendAsync(Authority(1, 1, 3));

        Assert.Equal("refused 1-1", await _bos.OutcomeAsync());
    }

    [Fact]
    [Requirement("DR-40")]
    public async Task A_message_that_was_acknowledged_while_held_is_judged_once_after_a_failure()
    {
        await _bos.SendAsync(Authority(1, 1, 3));
        _service.Disk.IsFull = true;
        await _bos.ExpectNotTakenAsync(Active(2));
        _service.Disk.IsFull = false;
        await _service.RestartAsync();

        await _service.PostAsync(Request(1, 1, 3));

        Assert.Equal("signed 1-1", await (await _service.ConnectAsync()).OutcomeAsync());
        Assert.Empty(_service.Node.Duty!.Store.Held());
    }

    [Fact]
    public void Only_what_a_held_authority_may_be_waiting_for_passes_it_in_its_own_train()
    {
        var checker = new SafetyChecker(CheckedTrack.Load(_service.Track), Profile.Reference, new CheckerSettings());
        Place Of(byte[] message) => Place.Of(new EmpInput(message), checker);
        byte[] bulletin = Emp("""{"type":"02042","loco":"XRR 1","bulletin":1,"ack":1}""");
        Place held = Of(Authority(1, 3, 9, child: 2));

        Assert.All(
            [Rollup(1, 3), bulletin, Confirmation(2), [0xFF]], (byte[] passes) => Assert.False(Of(passes).MustFollow(held)));
        Assert.All([Authority(1, 3, 9, child: 3), Confirmation(1), Active(1)], waits => Assert.True(Of(waits).MustFollow(held)));
        Assert.True(Of(Rollup(1, 3)).MustFollow(Of(Authority(1, 3, 9))));
        Assert.True(Of(Rollup(1, 3)).MustFollow(Of(Confirmation(1))));
        Assert.False(Place.Of(OfficeJson.ReadManager(Encoding.UTF8.GetBytes(ManagerPtcea(1, 3, 9))), checker).MustFollow(held));
    }

    [Fact]
    public void A_flood_of_early_messages_pushes_the_oldest_out_to_be_judged()
    {
        var judged = new List<Submission>();
        var hold = new RaceHold(Wait.Deadline, _ => new Place(null, null, null), (submission, mayWait) =>
        {
            judged.AddRange(mayWait ? [] : [submission]);
            return !mayWait;
        });
        Submission[] flood = [.. Enumerable.Range(0, RaceHold.Capacity + 2)
            .Select(_ => new LinkSubmission(new EmpInput(default), "link:bos", null))];

        Assert.All(flood, submission => Assert.True(hold.Offer(submission)));
        hold.Review(stateChanged: false);

        Assert.Equal(flood[..2], judged);
    }

    public async Task InitializeAsync()
    {
        await _service.StartAsync();
        _bos = await _service.ConnectAsync();
        await _service.EnforcingAsync(_bos, 1, 2);
    }

    Task IAsyncLifetime.DisposeAsync() => DisposeAsync().AsTask();

    public ValueTask DisposeAsync() => _service.DisposeAsync();
}
