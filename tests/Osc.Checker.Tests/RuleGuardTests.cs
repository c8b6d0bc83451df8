namespace Osc.Checker.Tests;

/// <summary>What stops a wrongly written rule. No message reaches these guards, so the tests bring such a rule.</summary>
[Requirement("OSC-108")]
public class RuleGuardTests
{
    private readonly WrongRule _rule = new(new Office().Checker);

    [Fact]
    public void A_check_that_cites_no_requirement_is_refused() =>
        Stops(() => _ = new Checklist<Case>(Uncited), "the check Uncited cites no requirement");

    [Fact]
    public void A_rule_gets_no_EMP_header_for_a_message_of_CAD() =>
        Stops(() => _ = _rule.Received, "a rule asked for the EMP header of a message that has none");

    [Fact]
    public void A_rule_cannot_change_a_train_that_the_checker_lacks() =>
        Stops(() => _ = new Changes(_rule.Context).Train, "a rule passed a message for a train that the checker lacks");

    [Fact]
    public void No_segment_passes_without_its_conversion() =>
        Stops(() => _rule.RequireConversions(Over("MAIN 1>5"), []), "a decoded message lacks a conversion for each segment");

    private static void Uncited(Case c) => c.RequireLiveTrain(Q);

    private static void Stops(Action rule, string cause) => Assert.Equal(cause, Assert.Throws<SelfCheckException>(rule).Message);

    private sealed class WrongRule(SafetyChecker checker)
        : Case(new Context(checker.Track, checker.Settings, Memory.Read<Ledger>(checker, "_ledger"), default), null)
    {
        public override EventId Event => EventId.CadMessageRefused;
    }
}
