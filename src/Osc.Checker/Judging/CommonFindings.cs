namespace Osc.Checker;

/// <summary>The findings that checks of several kinds of message share. The calling check cites the requirement.</summary>
internal static class CommonFindings
{
    public static void RequireLiveTrain(this Case c, string id)
    {
        if (c.Train is null)
        {
            c.Fail(ReasonCode.UnknownTrain, "train", $"there is no live train {id}");
        }
    }

    /// <summary>The EMP message is from, or addressed to, the locomotive that has selected the train.</summary>
    public static void RequireTrainsLocomotive(this Case c)
    {
        if (c.Train is { } train && train.Locomotive != c.Received.Locomotive)
        {
            c.Fail(ReasonCode.WrongLocomotive, "loco",
                $"{train.Id} has {Say(train.Locomotive)}, but the message names {Say(c.Received.Locomotive)}");
        }
    }

    public static void RequireLiveTrainAndItsLocomotive(this Case c, string id)
    {
        c.RequireLiveTrain(id);
        c.RequireTrainsLocomotive();
    }

    /// <summary>For a message that names no train: its locomotive has selected a live one.</summary>
    public static void RequireSendersTrain(this Case c)
    {
        if (c.Train is null)
        {
            c.Fail(ReasonCode.UnknownTrain, "loco", $"{Say(c.Received.Locomotive)} has selected no live train");
        }
    }

    public static void ReportFaults(this Case c, List<RouteFault> faults)
    {
        foreach (RouteFault fault in faults)
        {
            c.Fail(fault.UnknownLocation ? ReasonCode.UnknownLocation : ReasonCode.Route, $"segments[{fault.Segment}]",
                fault.Detail);
        }
    }

    public static void RequireKnown(this Case c, string field, Location location)
    {
        if (c.Track.Locate(location) is null)
        {
            c.Fail(ReasonCode.UnknownLocation, field, c.Track.WhyUnknown(location));
        }
    }

    public static void RequireEqual<T>(this Case c, string field, T given, T wanted, string source)
    {
        if (!EqualityComparer<T>.Default.Equals(given, wanted))
        {
            c.Fail(ReasonCode.Mismatch, field, $"{field} is {Say(given)}, but {source} has {Say(wanted)}");
        }
    }

    /// <summary>The order of a list of subdivisions means nothing.</summary>
    public static ValueList<int> AsSet(this ValueList<int> subdivisions) => [.. subdivisions.Distinct().Order()];

    private static string Say(Locomotive? locomotive) => locomotive is null ? "no locomotive" : $"locomotive {locomotive}";

    private static string Say<T>(T value) => value switch
    {
        DateTimeOffset time => $"{time.UtcDateTime:s}Z",
        _ => value?.ToString() is { Length: > 0 } text ? text : "none",
    };
}
