namespace Osc.Checker;

/// <summary>For reports of which only the newest counts: an old one must not overwrite a newer one.</summary>
[Requirement("DR-20")]
internal static class OrderedReport
{
    public static void RequireNotOlder(this Case c)
    {
        Stamp stamp = c.Received.Stamp;
        if (c.Train?.Locomotive == c.Received.Locomotive && stamp.Time < c.Train?.Onboard?.Since)
        {
            c.Fail(ReasonCode.Stale, "time", $"it is from before locomotive {c.Received.Locomotive} selected {c.Train.Id}");
            return;
        }

        if (Newest(c, stamp.Type) is not { } newest || stamp == newest || stamp.IsAfter(newest))
        {
            return;
        }

        if (newest.IsAfter(stamp))
        {
            c.Fail(ReasonCode.Stale, "time",
                $"the checker already has a newer {stamp.Type:00000}, of {newest.Time.UtcDateTime:s}Z");
        }
        else
        {
            c.Fail(ReasonCode.Mismatch, "number", $"message number {stamp.Number} has already come with other content");
        }
    }

    public static bool IsRepeat(this Case c) => Newest(c, c.Received.Stamp.Type) == c.Received.Stamp;

    /// <summary>The newest message of a type that the sender has had taken for this train.</summary>
    public static Stamp? Newest(this Case c, ushort type) =>
        c.Train?.Locomotive == c.Received.Locomotive ? c.Train?.Onboard?.NewestOf(type) : null;
}
