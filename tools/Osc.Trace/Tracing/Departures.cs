namespace Osc.Trace.Tracing;

/// <summary>Where the checker is known to differ from the report. These are declared, so no check finds them as gaps.</summary>
internal static class Departures
{
    /// <summary>The requirements that have one, and first those that are not met.</summary>
    public static Entry[] In(Evidence evidence) =>
        [.. evidence.Requirements.Where(entry => entry[Field.Departure] != "").OrderByDescending(IsNotMet)];

    public static bool IsNotMet(this Entry entry) =>
        entry[Field.Departure].StartsWith("Not met", StringComparison.OrdinalIgnoreCase);
}
