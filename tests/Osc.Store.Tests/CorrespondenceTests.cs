using System.Text;

namespace Osc.Store.Tests;

public sealed class CorrespondenceTests
{
    private static readonly DateTimeOffset Noon = Railroad.HeadOn[0].At;

    [Fact]
    [Requirement("DR-40")]
    public void An_output_waits_from_its_flush_until_it_is_delivered_across_restarts()
    {
        using var site = new Site();
        byte[] signed;
        using (CheckerStore store = site.Create())
        {
            store.Take(Railroad.HeadOn[..9]);
            signed = store.Take(Railroad.HeadOn[9].Input, Railroad.HeadOn[9].At).Release!.Message.ToArray();
            Appended both =
                store.Announce(Noon, [Output.Delivery("hook", "one"u8.ToArray()), Output.Delivery("hook", "two"u8.ToArray())]);
            Assert.All(store.Undelivered(), _ => Assert.True(store.Durable > 12));
            store.MarkDelivered(both.FirstOutput);
            store.Flush();

            using Site killed = site.Killed();
            using CheckerStore afterKill = killed.Open();
            Assert.Equal([signed, "two"u8.ToArray()], afterKill.Undelivered().Select(output => output.Body.ToArray()));
        }

        using CheckerStore afterStop = site.Open();
        Assert.Equal(
            [("bos", true), ("hook", false)], afterStop.Undelivered().Select(output => (output.Channel, output.IsSigned)));
        Assert.Equal(signed, afterStop.Undelivered()[0].Body.ToArray());
    }

    [Theory]
    [InlineData("core/resend-and-stale")]
    [InlineData("rules/void-with-crew")]
    [InlineData("rules/shortened-authority")]
    public void An_authority_that_is_replaced_rolled_up_or_voided_is_not_delivered(string name)
    {
        using var site = new Site();
        using CheckerStore store = site.Create();
        int dropped = 0;
        var approved = new List<byte[]>();
        foreach (LogEntry entry in Railroad.Log(name))
        {
            if (store.Take([entry])[0] is { Release: { } release, Subject.MessageType: "01051" })
            {
                approved.Add(release.Message.ToArray());
            }

            string[] waiting = [.. store.Undelivered().Select(output => Convert.ToHexString(output.Body.Span))];
            foreach (PtceaId id in approved.Where(message => waiting.Contains(Convert.ToHexString(message))).Select(IdOf))
            {
                Ptcea active =
                    store.Checker.Capture().Trains.Select(train => train.FindActive(id.Authority)).OfType<Ptcea>().Single();
                Assert.True(active is { RolledUp: false, VoidSent: null } && active.Id == id);
            }

            dropped = approved.Count(message => !waiting.Contains(Convert.ToHexString(message)));
        }

        Assert.InRange(dropped, 1, approved.Count);
    }

    [Fact]
    public void A_retried_post_is_known_across_restarts_and_a_reused_key_is_told_apart()
    {
        Input activation = Railroad.HeadOn[0].Input;
        using var site = new Site();
        using (CheckerStore store = site.Create())
        {
            Assert.Null(store.FindPost("cad 1", activation));
            store.Take(activation, Noon, new Arrival("cad") { PostKey = "cad 1" });
            store.Flush();
            using Site killed = site.Killed();
            using CheckerStore afterKill = killed.Open();
            Assert.Equal(4, afterKill.FindPost("cad 1", activation)?.Sequence);
        }

        using CheckerStore afterStop = site.Open();
        PastPost again = afterStop.FindPost("cad 1", activation)!;
        Assert.True(again.SameContent);
        Assert.StartsWith("""{"verdict":"accepted",""", Encoding.UTF8.GetString(again.Answer.Span));
        Assert.False(afterStop.FindPost("cad 1", Railroad.HeadOn[4].Input)!.SameContent);
    }

    [Fact]
    public void Only_the_latest_posts_are_remembered()
    {
        var mail = new Correspondence(CorrespondenceState.Empty with
        {
            Posts = [.. Enumerable.Range(0, Correspondence.PostsKept + 1).Select(i => new KnownPost($"{i}", i, 0, []))],
        });

        Assert.Null(mail.FindPost("0", new Tick()));
        Assert.Equal(1, mail.FindPost("1", new Tick())?.Sequence);
        Assert.Equal(Correspondence.PostsKept, mail.Capture().Posts.Length);
    }

    [Fact]
    public void A_held_message_is_kept_until_it_is_decided()
    {
        var message = (EmpInput)Railroad.HeadOn[1].Input;
        using var site = new Site();
        using (CheckerStore store = site.Create())
        {
            store.Take(message, Noon, new Arrival("link:a") { HeldAs = store.Hold(message, Noon, "link:a") });
            store.Hold(message, Noon, "link:b");
        }

        using CheckerStore reopened = site.Open();
        HeldMessage held = Assert.Single(reopened.Held());
        Assert.Equal((6, Noon, "link:b"), (held.Sequence, held.At, held.Origin));
        Assert.Equal(message.Bytes.ToArray(), held.Input.Bytes.ToArray());
    }

    [Fact]
    public void A_feed_resumes_from_any_cursor_with_no_gap_or_repeat()
    {
        using var site = new Site();
        using (CheckerStore first = site.Create())
        {
            Publish(first, 0, 100);
        }

        using CheckerStore store = site.Open();
        Publish(store, 100, 2200);
        var read = new List<string>();
        for (FeedPage page = store.ReadFeed("cad", 0, 77); page.Items.Count > 0; page = store.ReadFeed("cad", page.Next, 77))
        {
            Assert.False(page.Missed);
            read.AddRange(page.Items.Select(item => Encoding.UTF8.GetString(item.Body.Span)));
        }

        Assert.Equal(Enumerable.Range(0, 2300).Select(i => $"{i}"), read);
        Assert.True(store.ReadFeed("cad", 1_000_000, 1).Missed);
        Assert.Empty(store.ReadFeed("nobody", 0, 1).Items);
    }

    [Fact]
    [Requirement("DR-40")]
    public async Task A_feed_shows_only_what_is_durable_and_then_wakes_its_readers()
    {
        var feeds = new Feeds(0);
        Task grown = feeds.Grown;
        feeds.Add(new AnnouncedEntry(Noon, 1, [Output.Feed("cad", "x"u8.ToArray())]));
        Assert.Empty(feeds.Read("cad", 0, 1, () => default).Items);
        Assert.False(grown.IsCompleted);

        using var site = new Site();
        using CheckerStore store = site.Create();
        Task waiting = store.WaitForFeedAsync("cad", 0, CancellationToken.None);
        Assert.False(waiting.IsCompleted);
        Publish(store, 0, 1);
        await waiting.WaitAsync(Patience.Limit);
    }

    private static PtceaId IdOf(byte[] message) => ((MovementAuthority)Profile.Reference.Decode(message).Message!).Terms.Id;

    private static void Publish(CheckerStore store, int first, int count)
    {
        for (int i = first; i < first + count; i++)
        {
            store.Announce(
                Noon, [Output.Feed("cad", Encoding.UTF8.GetBytes($"{i}")),
                    .. i % 9 == 0 ? [Output.Feed("cad 2", default)] : Array.Empty<Output>()]);
            _ = i % 50 == 0 ? store.Flush() : 0;
        }

        store.Flush();
    }
}
