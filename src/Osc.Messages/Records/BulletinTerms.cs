using Osc.Track;

namespace Osc.Messages;

public enum BulletinType
{
    SpeedRestriction = 5,
    WorkZone = 6,
    GradeCrossing = 7,
    CriticalAlert = 10,
}

public enum TrainType
{
    Freight = 1,
    Passenger = 2,
}

public readonly record struct SpeedRestriction(int SpeedMph, TrainType TrainType);

/// <summary>What a bulletin says, whether CAD or the BOS says it.</summary>
/// <param name="Direction">1 is both directions.</param>
/// <param name="Expires">Null: in force until it is cancelled.</param>
/// <param name="DotId">Empty where there is none.</param>
public sealed record BulletinTerms(
    uint Number,
    BulletinType Type,
    ValueList<Segment> Segments,
    int Direction,
    DateTimeOffset Effective,
    DateTimeOffset? Expires,
    ValueList<SpeedRestriction> Restrictions,
    string DotId,
    int TimeToComplySeconds)
{
    public const int BothDirections = 1;
}
