namespace Osc.SafetyCase;

/// <summary>The labels that an entry's list items may have.</summary>
public static class Field
{
    public const string Source = "Source";
    public const string Why = "Why";
    public const string MetBy = "Met by";
    public const string Evidence = "Evidence";
    public const string Departure = "Departure";
    public const string Severity = "Severity";
    public const string Cause = "Cause";
    public const string MitigatedBy = "Mitigated by";
    public const string Outside = "Outside the checker";
    public const string WhatToDo = "What to do";
    public const string See = "See";
    public const string Mutants = "Mutants";

    internal static (string[] Required, string[] Optional) Of(string id, EntryKind kind) => kind switch
    {
        EntryKind.Requirement when id.StartsWith("DR-", StringComparison.Ordinal) => ([Why], [MetBy, Evidence]),
        EntryKind.Requirement => ([Source], [MetBy, Evidence, Departure]),
        EntryKind.Hazard => ([Severity, Cause], [MitigatedBy, Outside]),
        EntryKind.Event or EntryKind.Reason => ([WhatToDo, See], []),
        EntryKind.Survivor => ([Mutants], []),
        _ => ([], []),
    };
}
