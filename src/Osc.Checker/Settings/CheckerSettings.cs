namespace Osc.Checker;

/// <summary>Every setting that a decision depends on. The same inputs under the same settings give the same decisions.</summary>
public sealed record CheckerSettings
{
    /// <summary>The messages that the rules read. The report's list lacks 02022 and 02056, which its rules need.</summary>
    [Requirement("OSC-3")]
    [Requirement("DR-19")]
    public static ValueList<int> NeededMessages { get; } = [2003, 2010, 2011, 2022, 2040, 2042, 2043, 2050, 2052, 2053, 2056,
        2070, 2072, 2080];

    /// <summary>TBC_1: how often CAD is asked for its list of active trains.</summary>
    public TimeSpan ActiveTrainsInterval { get; init; } = TimeSpan.FromMinutes(5);

    /// <summary>TBC_2: that list takes in trains this close to QMB territory.</summary>
    public TimeSpan EntryLookAhead { get; init; } = TimeSpan.FromMinutes(30);

    /// <summary>TBC_3: the wait for an authority to be cut back after another train has run into it.</summary>
    public TimeSpan ViolationWait { get; init; } = TimeSpan.FromSeconds(30);

    /// <summary>TBC_4: the messages to subscribe to from an active locomotive.</summary>
    public ValueList<int> Subscription { get; init; } = NeededMessages;

    /// <summary>TBC_5: unanswered messages in a row after which a train is not communicating.</summary>
    public int UnansweredLimit { get; init; } = 3;

    /// <summary>TBC_5: the wait for each answer.</summary>
    public TimeSpan AnswerWait { get; init; } = TimeSpan.FromSeconds(60);

    /// <summary>TBC_6: how long a cancelled or expired bulletin stays on the list.</summary>
    public TimeSpan BulletinRetention { get; init; } = TimeSpan.FromHours(24);

    /// <summary>TBC_7: the PTCEAs a minute that the railroad needs checked. A goal for benchmarks; it limits nothing.</summary>
    public int PtceasPerMinute { get; init; } = 30_000;

    /// <summary>TBC_8: the same for all other messages.</summary>
    public int OtherMessagesPerMinute { get; init; } = 90_000;

    /// <summary>What a rollup must leave beyond the train's length.</summary>
    public Length RollupMargin { get; init; } = Length.FromFeet(100);

    public TimeSpan OldestMessage { get; init; } = TimeSpan.FromSeconds(300);

    /// <summary>How far a sender's clock may run ahead of the checker's.</summary>
    public TimeSpan ClockLead { get; init; } = TimeSpan.FromSeconds(300);

    public TimeSpan SelfTestInterval { get; init; } = TimeSpan.FromSeconds(60);

    /// <summary>Refuse a 01051 that the Manager has not announced.</summary>
    public bool RequireManager { get; init; }

    /// <summary>Take a footer that the checker cannot verify, such as an HMAC.</summary>
    public bool AcceptApplicationFooter { get; init; } = true;

    public bool AcceptNoFooter { get; init; }

    /// <summary>The EMP addresses of the BOS. Empty: any back-office address.</summary>
    public ValueList<string> BosAddresses { get; init; }

    /// <summary>The first pattern that matches decides. Software that matches none is not QMB.</summary>
    public ValueList<SoftwareVersion> Software { get; init; } = [new("QMB-VRTL-*", Capability.QmbWithVrtl),
        new("QMB-*", Capability.Qmb)];

    public RicSettings Ric { get; init; } = new();

    /// <summary>Everything that is wrong with these settings. A checker starts only where there is nothing.</summary>
    public ValueList<SettingError> Validate() => [.. SettingsChecks.Errors(this)];
}

/// <param name="Setting">The property's name, such as <c>ViolationWait</c> or <c>Ric.Polynomial</c>.</param>
public sealed record SettingError(string Setting, string Cause)
{
    public override string ToString() => $"{Setting}: {Cause}";
}
