namespace Osc.Simulator;

/// <summary>Prints what runs came to.</summary>
internal static class TallyReport
{
    public static void PrintFaults(Terminal terminal, Tally tally, bool eachFault)
    {
        IEnumerable<IGrouping<string, Fault>> hazards = Fault.All.GroupBy(fault => fault.Hazard)
            .OrderBy(hazard => hazard.Key.Length == 0).ThenBy(hazard => hazard.Key, StringComparer.Ordinal);
        terminal.Say($"{"Hazard",-9} {"Injected",10} {"Refused",10} {"Missed",8}  {(eachFault ? "Fault" : "Reason codes")}");
        foreach (IGrouping<string, Fault> hazard in hazards)
        {
            foreach (Fault[] row in eachFault ? hazard.Chunk(1) : [[.. hazard]])
            {
                long injected = row.Sum(fault => tally.Injected.GetValueOrDefault(fault));
                long missed = row.Sum(fault => tally.Missed.GetValueOrDefault(fault));
                string what = eachFault
                    ? $"{row[0].Name} ({row[0].Reason})"
                    : string.Join(", ", row.Select(fault => fault.Reason).Distinct());
                string name = hazard.Key.Length == 0 ? "other" : hazard.Key;
                terminal.Say($"{name,-9} {injected,10:N0} {injected - missed,10:N0} {missed,8:N0}  {what}");
            }
        }

        terminal.Say("");
    }

    public static void PrintTotals(Terminal terminal, Tally tally, bool operations)
    {
        (string, long)[] traffic =
        [
            ("messages", tally.Messages),
            ("messages to trains", tally.OfficeMessages),
            ("faults injected", tally.Injected.Values.Sum()),
            ("reports overtaken on their way", tally.Overtaken),
            ("train miles", (long)tally.Miles),
            ("trips finished", tally.Trips),
        ];
        IEnumerable<(string, long)> done = tally.Operations.OrderBy(item => item.Key, StringComparer.Ordinal)
            .Select(item => (item.Key, item.Value));
        IEnumerable<(string, long)> found = Enum.GetValues<FindingKind>()
            .Select(kind => (NameOf(kind), tally.FindingCounts.GetValueOrDefault(kind)));
        foreach ((string name, long count) in traffic.Concat(operations ? done : []).Concat(found))
        {
            terminal.Say($"{name,-34} {count,12:N0}");
        }
    }

    private static string NameOf(FindingKind kind) => kind switch
    {
        FindingKind.MissedFault => "faults missed",
        FindingKind.FalseRefusal => "false refusals",
        FindingKind.OtherAnswer => "other reasons, events or routes",
        FindingKind.Conflict => "conflicts between trains",
        FindingKind.MissingBulletin => "authorities without a bulletin",
        FindingKind.BadRic => "wrong RICs",
        _ => "standstills",
    };
}
