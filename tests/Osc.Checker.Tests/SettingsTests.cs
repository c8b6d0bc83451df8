namespace Osc.Checker.Tests;

[Requirement("DR-31")]
public class SettingsTests
{
    [Fact]
    [Requirement("OSC-3")]
    [Requirement("DR-19")]
    public void The_defaults_are_valid_and_subscribe_to_what_the_rules_read()
    {
        Assert.Empty(new CheckerSettings().Validate());
        Assert.Equal(
            Profile.Reference.CheckedWireTypes().Where(type => type >= 2000).Select(type => (int)type).Order(),
                new CheckerSettings().Subscription);
    }

    [Fact]
    public void Every_wrong_setting_is_listed_and_the_checker_does_not_start()
    {
        var wrong = new CheckerSettings
        {
            ActiveTrainsInterval = TimeSpan.FromSeconds(59),
            EntryLookAhead = TimeSpan.FromDays(2),
            ViolationWait = TimeSpan.Zero,
            UnansweredLimit = 0,
            AnswerWait = TimeSpan.Zero,
            BulletinRetention = TimeSpan.Zero,
            PtceasPerMinute = 0,
            OtherMessagesPerMinute = 0,
            RollupMargin = Length.FromFeet(-1),
            OldestMessage = TimeSpan.Zero,
            ClockLead = TimeSpan.FromSeconds(-1),
            SelfTestInterval = TimeSpan.Zero,
            Subscription = [.. CheckerSettings.NeededMessages.Skip(1), 65536],
            BosAddresses = ["xrr.l.xrr.1:itc"],
            Software = [new("", Capability.Qmb), new("A*B", Capability.Qmb), new("C*", Capability.Unknown)],
            Ric = new RicSettings { Polynomial = 0x04C11DB7 },
        };
        Assert.Equal(
            "ActiveTrainsInterval EntryLookAhead ViolationWait UnansweredLimit AnswerWait BulletinRetention PtceasPerMinute OtherMessagesPerMinute "
            + "RollupMargin OldestMessage ClockLead SelfTestInterval Subscription Subscription BosAddresses Software Software Software Ric.Polynomial Ric.Check",
            string.Join(' ', wrong.Validate().Select(error => error.Setting)));
        Assert.Contains("UnansweredLimit: 0 is outside the range 1 to 100",
            Assert.Throws<ArgumentException>(() => new Office(wrong)).Message);
    }

    [Fact]
    public void The_ends_of_a_range_are_within_it() =>
        Assert.Empty(
            new CheckerSettings { UnansweredLimit = 100, RollupMargin = Length.Zero, ClockLead = TimeSpan.Zero }.Validate());

    [Fact]
    public void Each_wrong_entry_of_a_list_and_each_wrong_RIC_parameter_is_explained()
    {
        var wrong = new CheckerSettings
        {
            Subscription = [.. CheckerSettings.NeededMessages.Skip(1), -1, 0, 65535, 65536],
            BosAddresses = ["xrr.l.xrr.1:itc"],
            Software = [new("A*B", Capability.Qmb), new("C*", Capability.Unknown)],
            Ric = new RicSettings { Polynomial = 0x04C11DB7 },
        };
        Assert.Equal(
            [
                "Subscription: message 02003 is missing, and the rules need it",
                "Subscription: -1 is no message type",
                "Subscription: 65536 is no message type",
                "BosAddresses: \"xrr.l.xrr.1:itc\" is no back-office address, such as xrr.b:bos",
                "Software: \"A*B\" is not a version, or the start of one and then *",
                "Software: \"C*\" needs a capability",
                "Ric.Polynomial: it must be odd, and differ from the EMP footer's, 04C11DB7",
                "Ric.Check: these parameters give CBF43926 for the text 123456789, not 1697D06A",
            ],
            wrong.Validate().Select(error => error.ToString()));
    }
}
