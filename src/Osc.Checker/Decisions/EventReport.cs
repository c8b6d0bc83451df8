namespace Osc.Checker;

/// <summary>1 to 19 are the report's. The value is the number in <c>OSC-EVNT-nn</c>.</summary>
public enum EventId
{
    DepartureTestRefused = 1,
    TrainSelectionRefused = 2,
    SystemStateRefused = 3,
    TerminationRefused = 4,
    PtceaRefused = 5,
    RollupRefused = 6,
    VoidWithCrewRefused = 7,
    VoidWithoutCrewRefused = 8,
    ViolationNotAnswered = 9,
    ExclusivePtceaRefused = 10,
    RestrictedSpeedRemovalRefused = 11,
    JointPtceaRefused = 12,
    NonQmbRollupRefused = 13,
    ConfirmationRefused = 14,
    BulletinRefused = 15,
    BulletinCancellationRefused = 16,
    PollRefused = 17,
    DatasetListRefused = 18,
    RollupWhileSwitching = 19,
    UnreadableMessage = 20,
    CadMessageRefused = 21,
    ManagerMessageRefused = 22,
    LocomotiveMessageRefused = 23,
    SafeState = 24,

    /// <summary>Raised by the store, not by a decision.</summary>
    StoreDamaged = 25,
}

/// <param name="Number">Counts up from 1 over the life of the checker's records.</param>
[Requirement("OSC-99")]
public sealed record EventReport(EventId Id, long Number, DateTimeOffset At, Subject Subject, ValueList<Reason> Reasons);
