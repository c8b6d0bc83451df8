namespace Osc.Bench;

/// <summary>With no restart in between, since a restart would hide a heap that grows by its gaps.</summary>
internal static class MemoryMeasure
{
    /// <summary>Five cycles, so that even the short history has replaced every record several times.</summary>
    private const int MessagesATrain = 5 * Railroad.MessagesInACycle;

    public static void Run(int trains)
    {
        using var office = new LiveOffice(trains);
        var megabytes = new List<double>();
        while (megabytes.Count < 10)
        {
            office.Run(trains * MessagesATrain);
            megabytes.Add(office.MegabytesInUse);
        }

        _ = office.Decided();
        Console.WriteLine($"memory: {string.Join(", ", megabytes.Select(size => $"{size:0}"))} MB after each "
            + $"{trains * MessagesATrain:N0} messages; ratio {megabytes[^1] / megabytes[0]:0.00}; {office.MostMegabytes:0} MB at most");
    }
}
