namespace Osc.Checker.Tests;

/// <summary>Each part of a record that track rests on is under its CRC. Q101 holds MP 1 to 5.</summary>
[Requirement("OSC-107", "authority-crc")]
public class SealTests
{
    private const string ClaimIsWrong = "the CRC of a train's claim to track is wrong";
    private const string TrainIsWrong = "the CRC of a train's authorities is wrong";

    private readonly Office _office = Office.ToDamage(Q, Z);

    public SealTests() => _office.Grant(Q, 1, "MAIN 1>5");

    [Theory]
    [InlineData("authority")]
    [InlineData("child")]
    [InlineData("kind")]
    [InlineData("segments")]
    public void A_damaged_claim_latches_before_a_joint_authority_is_judged_against_it(string part)
    {
        (string field, object value) = part switch
        {
            "authority" => ("Ptcea", new PtceaId(2, 1)),
            "child" => ("Ptcea", new PtceaId(1, 2)),
            "kind" => ("Kind", AuthorityKind.Joint),
            _ => ("Segments", (object)Over("MAIN 1>4")),
        };
        Memory.Write(ClaimOn("MAIN 1>5"), field, value);
        _office.Ask(Z, 2, "MAIN 2>8", AuthorityKind.Joint).Latched(ClaimIsWrong);
    }

    [Fact]
    public void Protected_track_that_turns_into_an_authority_latches()
    {
        _office.Report(Q, "MAIN 6", "MAIN 7").Accepted();
        Memory.Write(ClaimOn("MAIN 6>7"), "Ptcea", new PtceaId(1, 0));
        _office.Ask(Z, 2, "MAIN 9>6").Latched(ClaimIsWrong);
    }

    [Theory]
    [InlineData("Position")]
    [InlineData("Violation")]
    public void Protected_track_that_is_lost_from_memory_latches(string record)
    {
        _office.Report(Q, "MAIN 4.2", "MAIN 5.2").Accepted();
        _office.Overrun(Q, "MAIN 5", "MAIN 4.2", "MAIN 5.2").Accepted();
        Memory.Write(_office[Q], record, null);
        _office.Confirm(Q, 1, 1).Latched(TrainIsWrong);
    }

    [Fact]
    public void A_void_that_has_lost_its_need_for_the_crew_frees_nothing()
    {
        _office.CadVoid(Q, 1).Accepted();
        _office.Void(Q, 1, 1, CrewActionRequired.Acknowledge).Approved();
        Memory.Write(_office[Q].Ptceas[0].VoidSent!, "CrewAction", CrewActionRequired.None);
        _office.From(Q, new VoidConfirmation(new(1, 1), Ack.Acknowledged)).Latched(TrainIsWrong);
    }

    [Fact]
    public void An_authority_that_has_turned_round_is_not_rolled_up_from_the_wrong_end()
    {
        Memory.Write(_office[Q].Ptceas[0].Route, "Travels", _office.Checker.Track.FindRoute(Over("MAIN 5>1"), [])!.Travels);
        _office.RollUp(Q, 1, 1, "MAIN 3").Latched(TrainIsWrong);
    }

    [Fact]
    public void A_damaged_state_is_not_saved()
    {
        Memory.Write(_office[Q], "Terminated", true);
        Assert.Equal(
            "The checker's state is damaged in memory, and must not be saved.",
            Assert.Throws<InvalidOperationException>(() => StateSnapshot.Write(_office.Checker.Capture())).Message);
    }

    [Fact]
    public void A_resend_is_not_compared_with_a_damaged_message()
    {
        Ptcea ptcea = _office[Q].Ptceas[0];
        byte[] message = ptcea.Message.ToArray();
        message[^1] ^= 1;
        Memory.Write(ptcea, "Message", new ReadOnlyMemory<byte>(message));
        _office.Issue(ptcea.Terms).Latched("a stored PTCEA message is damaged");
    }

    private Claim ClaimOn(string limits) => Assert.Single(Memory.Read<ConflictFinder>(_office.Checker, "_ledger", "Conflicts")
        .Find(_office.Checker.Track.FindExtent(Over(limits), [])!, Over(limits)));
}
