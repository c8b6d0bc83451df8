namespace Osc.Messages;

/// <summary>The bounds of every message, however it arrives. The counts and sizes lie well above real use.</summary>
public static class MessageLimits
{
    public const int EmpBytes = 256 * 1024;

    /// <summary>One line of a traffic log, or one CAD or Manager message.</summary>
    public const int TextBytes = 4 * 1024 * 1024;

    public const int Segments = 1_000;

    public const int Subdivisions = 1_000;

    public const int TrainsInCondition = 100;

    public const int Restrictions = 100;

    /// <summary>Authorities, and also bulletins, in one 01022.</summary>
    public const int ListedDatasets = 10_000;

    public const int ActiveTrains = 100_000;

    public const int TrainIdLength = 30;

    public const int DotIdLength = 20;
}
