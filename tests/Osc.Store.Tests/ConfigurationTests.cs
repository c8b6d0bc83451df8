namespace Osc.Store.Tests;

public sealed class ConfigurationTests
{
    private static readonly CheckerConfiguration Renamed =
        Railroad.WithTrack(data => data with { Name = "Alder West", Version = data.Version + 1 });

    private static readonly CheckerConfiguration Unsignalled =
        Railroad.WithTrack(data =>
            data with { Blocks = [.. data.Blocks.Select(block => block.Id == 1001 ? block with { Qmb = false } : block)] });

    [Fact]
    public void The_same_configuration_is_recorded_once()
    {
        using var site = Site.After(Railroad.HeadOn);
        site.Open(Railroad.WithTrack(data => data)).Dispose();

        using var store = OpenedStore.Open(site.Source);
        Assert.Single(store.Entries(), item => item.Entry is ConfigurationEntry);
    }

    [Fact]
    public void Each_entry_is_decided_again_under_the_settings_of_its_time()
    {
        CheckerConfiguration strict = Railroad.Configuration with { Settings = new CheckerSettings { RequireManager = true } };
        using var site = new Site();
        using CheckerStore store = site.Create();
        store.Take(Railroad.HeadOn[..14]);

        using Site killed = site.Killed();
        using CheckerStore restarted = killed.Open(strict);

        Assert.Single(restarted.Checker.FindTrain("Q101")!.Ptceas);
        Assert.Equal(Verdict.Rejected, restarted.Take(Railroad.HeadOn[14..15])[0].Verdict);
        Assert.Equal(Enumerable.Repeat<string?>(null, 15), StoreReplay.Run(killed.Source, []).Select(entry => entry.Difference));
    }

    [Fact]
    public void The_secret_is_in_no_file_and_is_asked_for_only_where_a_ric_must_be_made_again()
    {
        CheckerConfiguration first = Railroad.WithSecret("first-site-secret");
        using var site = new Site();
        using (CheckerStore store = site.Create(first))
        {
            store.Take(Railroad.HeadOn);
            using Site killed = site.Killed();
            Assert.Contains("fingerprint", Assert.Throws<InputException>(
                () => killed.Open(Railroad.WithSecret("second-site-secret"))).Message);
        }

        Assert.All(Directory.GetFiles(site.Options.Folder, "*", SearchOption.AllDirectories), file =>
            Assert.Equal(-1, File.ReadAllBytes(file).AsSpan().IndexOf("first-site-secret"u8)));
        Assert.Contains("site secret", Assert.Throws<InputException>(() => StoreReplay.Run(site.Source, []).Count()).Message);
        Assert.All(StoreReplay.Run(site.Source, first.Settings.Ric.Secret), entry => Assert.Null(entry.Difference));
        Assert.Empty(StoreReplay.StateAt(site.Source, Railroad.HeadOn[12].At).Differences);

        using CheckerStore changed = site.Open(Railroad.WithSecret("second-site-secret"));
        Assert.Equal(Railroad.StateAfter(Railroad.HeadOn, first), changed.Checker.StateText());
    }

    [Fact]
    public void A_store_whose_secret_was_changed_replays_with_either_and_says_which_rics_it_left_out()
    {
        CheckerConfiguration[] both = [Railroad.WithSecret("first-site-secret"), Railroad.WithSecret("second-site-secret")];
        using var site = Site.After(Railroad.HeadOn[..11], both[0]);
        using (CheckerStore store = site.Open(both[1]))
        {
            store.Take(Railroad.HeadOn[11..]);
        }

        var notes = new List<string>();
        StoreSource source = site.Source with { OnNote = notes.Add };
        Assert.All(both, one => Assert.Equal(
            Enumerable.Repeat<string?>(null, 16),
            StoreReplay.Run(source, one.Settings.Ric.Secret).Select(entry => entry.Difference)));
        Assert.Equal(["Journal record 17 ", "Journal record 4 w"], notes.Select(note => note[..18]));
        Assert.Throws<InputException>(() => StoreReplay.Run(source, [1, 2, 3]).Count());
    }

    [Fact]
    [Requirement("DR-32")]
    public void A_restart_with_track_that_changes_under_an_authority_is_refused_and_leaves_the_store_as_it_was()
    {
        using var site = Site.After(Railroad.HeadOn);

        Assert.Contains("Q101's authority 5001-1", Assert.Throws<InputException>(() => site.Open(Unsignalled)).Message);

        using CheckerStore store = site.Open(Renamed);
        Assert.Equal("Alder West", store.Checker.Track.FindSubdivision(101)!.Name);
        Assert.Equal(Railroad.StateAfter(Railroad.HeadOn), store.Checker.StateText());
    }

    [Fact]
    [Requirement("DR-32")]
    [Requirement("OSC-78")]
    public void A_live_track_change_is_recorded_and_survives_a_kill()
    {
        using var site = new Site();
        using CheckerStore store = site.Create();
        store.Take(Railroad.HeadOn[..11]);

        Assert.NotEmpty(store.ChangeTrack(Unsignalled.Track, Railroad.HeadOn[11].At));
        Assert.Empty(store.ChangeTrack(Renamed.Track, Railroad.HeadOn[11].At));
        Assert.Contains("Alder West", store.Take(Railroad.HeadOn[11..])[1].Reasons[0].Detail);

        using Site killed = site.Killed();
        Assert.Equal("Alder West", StoreReplay.StateAt(killed.Source, null).Track.FindSubdivision(101)!.Name);
        using CheckerStore restarted = killed.Open(Renamed);
        Assert.Equal(store.Checker.StateText(), restarted.Checker.StateText());
    }

    [Fact]
    public void Replay_on_other_track_data_shows_what_would_differ()
    {
        using var site = Site.After(Railroad.HeadOn);

        Assert.All(StoreReplay.Run(site.Source, [], Railroad.Configuration.Track), entry => Assert.Null(entry.Difference));
        Assert.Contains("outside-territory", StoreReplay.Run(site.Source, [], Unsignalled.Track).ElementAt(9).Difference);
    }

    [Fact]
    public void Another_ric_is_a_difference()
    {
        using var site = new Site();
        using CheckerStore store = site.Create();
        store.Take(Railroad.HeadOn[..9]);
        LogEntry entry = Railroad.HeadOn[9];
        Decision decision = store.Checker.Decide(entry.Input, entry.At);
        store.Append(entry.Input, entry.At, decision with { Release = decision.Release! with { Ric = 0x12345678 } }, [],
            new Arrival("test"));
        store.Flush();

        Assert.Equal($"recorded with the RIC 12345678, but now with {decision.Release.Ric:X8}", StoreReplay.Run(site.Source, [])
            .Last().Difference);
    }
}
