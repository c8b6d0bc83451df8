using System.Net;
using System.Text.RegularExpressions;

namespace Osc.Reports.Tests;

public sealed class PageTests
{
    private readonly Morning _morning = new();

    [Fact]
    public void A_rejection_is_drawn_with_both_trains_the_messages_and_the_requirement()
    {
        string card = Card("head-on with Q101");

        Assert.All(
            (string[])
            [
                "<title>Refused: Juniper MAIN, MP 42.0 to 36.1<", "<title>Disputed: Juniper MAIN, MP 36.1 to 38.0<",
                "<title>Q101: authority 7101-1, confirmed", ">This message (01051)<", ">CAD's request<", ">Signed for Q101<",
                "the wording of OSC-17",
            ],
            part => Assert.Contains(part, card));
        Assert.Contains("ELM SIDING", Assert.Single(Regex.Matches(card, "class='differs'>(.*)")).Value);
    }

    [Fact]
    public void A_rejection_at_a_diamond_is_drawn_on_both_lines() =>
        Assert.Equal(["Juniper (410)", "Marl (430)"],
            Regex.Matches(Card("missed the diamond"), "<figcaption>(.*?)<").Select(m => m.Groups[1].Value));

    [Fact]
    public void A_flood_of_expected_rejections_is_cut_short_and_hides_no_finding()
    {
        (ReplayStep step, CheckerState state) = _morning.Steps().First(past => past.Step.IsAlarm);
        var flood = Enumerable.Repeat((step with { HasExpectation = true }, state), 5000)
            .Append((step with { Note = "the one finding" }, state));

        string html = _morning.Report(flood);

        Assert.Equal(ReplayReport.MaxDrawn + 1, Regex.Count(html, "<article"));
        Assert.Contains("the one finding", html);
        Assert.Contains("Of 5,001, this page lists 1,001 and draws 101", html);
    }

    [Fact]
    public void A_log_of_one_line_or_none_has_a_report()
    {
        Assert.Contains("no messages", _morning.Report([]));
        Assert.Contains("Juniper (410): no traffic.", _morning.Report(_morning.Steps().Take(1)));
    }

    [Fact]
    public void Holdings_from_before_a_change_of_track_data_are_still_drawn()
    {
        string html = _morning.Report(_morning.Steps().Take(100).Concat(new Morning().Steps().Skip(100)));

        // The change itself is one more instant on the slider. Every drawing and shape comes before that list.
        Assert.Equal(_morning.Report().Split("\"trains\":[")[0], html.Split("\"trains\":[")[0]);
    }

    [Fact]
    public void The_console_says_who_holds_what_and_why_it_cannot_sign()
    {
        ConsoleView view = _morning.Console(Morning.At(6, 7));

        string html =
            WebUtility.HtmlDecode(ConsolePage.Render(view with { CannotSignBecause = "the disk is full", Search = "" }));

        Assert.All(
            (string[])
            [
                "Not signing: the disk is full", "down</span>",
                "<b>7101-1</b> unidirectional, confirmed:\nJuniper MAIN, MP 2.0 to 37.9",
                "<b>Protected:</b> Juniper MAIN, MP 0.49", "speed-restriction, 25 mph freight", "http-equiv='refresh'",
            ],
            part => Assert.Contains(part, html));
        Assert.Contains("'status'>Signing<", ConsolePage.Render(view));
    }

    [Theory]
    [InlineData(" ", 9)]
    [InlineData("evnt-05 OVERLAP", 4)]
    [InlineData("swapped", 1)]
    [InlineData("nothing-like-it", 0)]
    public void The_console_searches_events_and_their_messages(string search, int count)
    {
        string html = ConsolePage.Render(_morning.Console(Morning.At(9, 0)) with { Search = search });

        Assert.Equal(count, Regex.Count(html, "<summary>Message"));
        Assert.DoesNotContain("http-equiv='refresh'", html);
    }

    private string Card(string words) => WebUtility.HtmlDecode(
        Regex.Matches(_morning.Report(), "<article.*?</article>", RegexOptions.Singleline)
            .Single(card => card.Value.Contains(words, StringComparison.Ordinal)).Value);
}
