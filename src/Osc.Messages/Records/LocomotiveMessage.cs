using Osc.Track;

namespace Osc.Messages;

/// <summary>A message from a locomotive (02xxx), forwarded by the BOS.</summary>
public abstract record LocomotiveMessage(ushort Type) : BosMessage(Type);

public sealed record SelectedTrainId(string Train) : LocomotiveMessage(2003);

public enum OnboardState
{
    Initializing = 2,
    Disengaged = 3,
    CutOut = 4,
    Active = 5,
    Restricted = 6,
    Failed = 7,
}

public sealed record LocomotiveSystemState(string Train, OnboardState State) : LocomotiveMessage(2010);

public sealed record DepartureTestReport(string Train, bool Passed, string Software) : LocomotiveMessage(2011);

public sealed record DatasetListRequest(int Subdivision) : LocomotiveMessage(2022);

/// <summary>An acknowledgement indication: 1 acknowledges, and 2 to 7 refuse.</summary>
public readonly record struct Ack(byte Value)
{
    public static Ack Acknowledged => new(1);

    public bool IsPositive => Value == 1;
}

public sealed record BulletinCrewAcknowledgement(uint Bulletin, Ack Ack) : LocomotiveMessage(2040);

public sealed record BulletinConfirmation(uint Bulletin, Ack Ack) : LocomotiveMessage(2042);

public sealed record BulletinCancellationConfirmation(uint Bulletin, Ack Ack) : LocomotiveMessage(2043);

public sealed record Rollup(PtceaId Id, Location From, bool Vrtl) : LocomotiveMessage(2050);

public sealed record AuthorityConfirmation(PtceaId Id, Ack Ack) : LocomotiveMessage(2052);

public sealed record VoidConfirmation(PtceaId Id, Ack Ack) : LocomotiveMessage(2053);

public enum CrewAction
{
    Accept = 1,
    Reject = 2,
}

public sealed record CrewAcknowledgement(PtceaId Id, CrewAction CrewAction) : LocomotiveMessage(2056);

public sealed record ViolationReport(string Train, Location Head, Location Rear, Location Point, Length Uncertainty)
    : LocomotiveMessage(2070);

public enum ViolationClearedReason
{
    HasAuthority = 1,
    StateChange = 2,
    LocationUnknown = 3,
}

public sealed record ViolationCleared(ViolationClearedReason Reason) : LocomotiveMessage(2072);

public sealed record PositionReport(Location Head, Location Rear, Length Uncertainty) : LocomotiveMessage(2080);
