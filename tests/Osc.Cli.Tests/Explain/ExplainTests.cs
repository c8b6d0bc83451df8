using Osc.Checker;
using Osc.SafetyCase;

namespace Osc.Cli.Tests.Explain;

public class ExplainTests
{
    [Theory]
    [InlineData("OSC-17", "OSC-17: Check a PTCEA")]
    [InlineData("osc 017", "OSC-17: Check a PTCEA")]
    [InlineData("OSC-100", "OSC-100: Store a message with its check values")]
    [InlineData("dr5", "DR-5: Child numbers only rise")]
    [InlineData("OSC-EVNT-05", "OSC-EVNT-05: A PTCEA was refused")]
    [InlineData("event 5", "OSC-EVNT-05: A PTCEA was refused")]
    [InlineData("hazard 3.6-ba", "H-3.6-ba: A follower is told wrongly that its leader's rear is vitally located")]
    [InlineData("1.5", "H-1.5: A train runs on an outdated PTCEA")]
    [InlineData("Protected_Track", "protected-track: Another train may be standing there")]
    public async Task A_code_is_found_as_people_type_it(string typed, string heading)
    {
        OscRun run = await OscRun.Of(["explain", .. typed.Split(' ')]);
        Assert.Equal((0, heading), (run.Status, run.Lines[0]));
    }

    [Fact]
    public async Task Every_event_and_reason_of_the_kernel_says_what_to_do()
    {
        string[] codes = [.. Enum.GetValues<EventId>().Select(id => id.Code()), .. Enum.GetValues<ReasonCode>().Select(code => code.Name())];
        var catalog = Catalog.Embedded();
        Assert.Equal(codes, catalog.Entries.Where(entry => entry.Kind is EntryKind.Event or EntryKind.Reason).Select(entry => entry.Id));
        foreach (string code in codes)
        {
            OscRun run = await OscRun.Of("explain", code);
            Assert.StartsWith($"{code}: ", run.Out);
            Assert.Contains("\nWhat to do: ", run.Out);
        }
    }

    [Fact]
    public async Task With_no_code_it_lists_all_111_requirements_of_the_report()
    {
        IEnumerable<string> listed = (await OscRun.Of("explain")).Lines.Select(line => line.Split(' ')[0]);
        Assert.Empty(Enumerable.Range(1, 111).Select(number => $"OSC-{number}").Except(listed));
    }

    [Fact]
    public async Task A_criterion_is_shown_alone_with_the_hazards_of_its_requirement()
    {
        OscRun run = await OscRun.Of("explain", "OSC-25/vrtl");
        Assert.Contains(run.Lines, line => line.StartsWith("vrtl: It claims VRTL", StringComparison.Ordinal));
        Assert.DoesNotContain("unidirectional:", run.Out);
        Assert.Contains("H-2.1a", run.Out);
    }

    [Theory]
    [InlineData("OSC-112", "nothing has the code \"OSC-112\"")]
    [InlineData("overlapp", "did you mean \"overlap\"?")]
    [InlineData("OSC-25/limits", "did you mean \"limit\"?")]
    [InlineData("", "nothing has the code")]
    public async Task An_unknown_code_is_refused(string typed, string error)
    {
        OscRun run = await OscRun.Of("explain", typed);
        Assert.Equal((2, ""), (run.Status, run.Out));
        Assert.Contains(error, run.Error);
    }
}
