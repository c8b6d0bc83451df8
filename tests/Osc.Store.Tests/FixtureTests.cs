using System.Text;

namespace Osc.Store.Tests;

/// <summary>Stores that released versions wrote. Every later version must open each of them whole.</summary>
public sealed class FixtureTests
{
    private static readonly CheckerConfiguration Configuration = Railroad.WithSecret("the fixture's site secret");

    [Theory]
    [InlineData("osc-store-1", "snapshots")]
    [InlineData("osc-store-1", "journal")]
    [InlineData("osc-store-1", "second copy")]
    [InlineData("osc-snapshot-2", "snapshots")]
    [InlineData("osc-snapshot-2", "journal")]
    [InlineData("osc-snapshot-2", "second copy")]
    [Requirement("OSC-85")]
    public void A_released_store_opens_whole(string fixture, string from)
    {
        using var site = new Site();
        Site.CopyFolder(Repository.PathOf($"tests/Osc.Store.Tests/Fixtures/{fixture}"), site.Options.Folder);
        AssertOpensWhole(site, from);
    }

    /// <summary>With <c>OSC_NEW_FIXTURE</c> set to a folder, this leaves the store there.</summary>
    [Fact]
    public void This_version_writes_a_store_that_can_be_the_next_fixture()
    {
        using var site = new Site();
        site.Options = site.Options with { SegmentBytes = 16 << 10 };
        site.Create().Dispose();
        File.AppendAllText(site.Segments[^1], "torn");
        using (CheckerStore store = site.Open(Configuration))
        {
            DateTimeOffset at = Railroad.HeadOn[0].At;
            store.Take(Railroad.HeadOn[0].Input, at, new Arrival("cad") { PostKey = "first" });
            store.Take(Railroad.HeadOn[1..]);
            store.MarkDelivered(store.Undelivered()[0].Id);
            store.Announce(at, [Output.Delivery("hook", "waiting"u8.ToArray())]);
            store.Hold((EmpInput)Railroad.HeadOn[^1].Input, at, "link");
            store.Take(
                TrafficLog.Read(new MemoryStream(Encoding.UTF8.GetBytes(MoreTraffic)), Profile.Reference).Cast<LogEntry>());
        }

        if (Environment.GetEnvironmentVariable("OSC_NEW_FIXTURE") is { } folder)
        {
            Site.CopyFolder(site.Options.Folder, folder);
        }

        AssertOpensWhole(site, "snapshots");
    }

    private static string MoreTraffic => """
        {"at":"2026-03-02T08:01:00Z","bos":{"type":"02050","loco":"XRR 1001","authority":5001,"child":1,"from":{"subdivision":101,"track":"MAIN","mp":"2"},"vrtl":true}}
        {"at":"2026-03-02T08:01:01Z","bos":{"type":"02080","loco":"XRR 1001","head":{"subdivision":101,"track":"MAIN","mp":"4"},"rear":{"subdivision":101,"track":"MAIN","mp":"3"},"uncertaintyFt":10}}
        {"at":"2026-03-02T08:01:02Z","manager":{"type":"following-move","leading":"Q101","following":"Z202","active":false}}
        {"at":"2026-03-02T08:01:03Z","cad":{"type":"bulletin","bulletin":7,"bulletinType":5,"segments":[{"subdivision":101,"track":"MAIN","from":"10","to":"11"}],"direction":1,"effective":"2026-03-02T08:00:00Z","expires":"2026-03-03T08:00:00Z","restrictions":[{"speedMph":25,"trainType":"freight"}]}}
        {"at":"2026-03-02T08:01:04Z","cad":{"type":"switching-limits","train":"Z202","segments":[{"subdivision":101,"track":"MAIN","from":"9","to":"8"}]}}
        {"at":"2026-03-02T08:01:05Z","tick":true}
        """;

    private static void AssertOpensWhole(Site site, string from)
    {
        Assert.Equal((22, 0), StoreVerifier.Verify(site.Source) is var sound ? (sound.Decisions, sound.Findings.Count) : default);
        Assert.Equal(Enumerable.Repeat<string?>(null, 22), StoreReplay.Run(site.Source, Configuration.Settings.Ric.Secret)
            .Select(entry => entry.Difference));
        if (from != "snapshots")
        {
            Directory.Delete(site.Folder.Snapshots, recursive: true);
            Array.ForEach(from == "journal" ? RecordsDatabase.FilesOf(site.Folder.Records) : site.Segments, File.Delete);
        }

        using CheckerStore store = site.Open(Configuration);
        CheckerState state = store.Checker.Capture();
        Assert.Equal(
            ["101 MAIN, MP 2 to 5", "101 MAIN, MP 9 to 5"], state.Trains.Select(train => train.Ptceas.Single().Route.ToString()));
        Assert.Equal("101 MAIN, MP 3 to 4", state.Trains[0].Position!.Occupied.ToString());
        Assert.Equal("101 MAIN, MP 8 to 9", state.Trains[1].SwitchingLimits.ToString());
        Assert.Equal(7u, Assert.Single(state.Bulletins).Terms.Number);
        Assert.Equal(["bos", "hook"], store.Undelivered().Select(output => output.Channel));
        Assert.True(store.FindPost("first", Railroad.HeadOn[0].Input)?.SameContent);
        Assert.Equal("link", Assert.Single(store.Held()).Origin);
        Assert.Equal(
            ["OSC-EVNT-25", "OSC-EVNT-05", "OSC-EVNT-05"], store.Events(new EventQuery { Limit = 3 }).Select(item => item.Code));
        Assert.Equal("OSC-EVNT-05", Encoding.UTF8.GetString(store.ReadFeed("cad", 0, 1).Items[0].Body.Span));
        Assert.Equal("rolled-up", Assert.Single(store.Archived("Q101", 10)).Cause);
    }
}
