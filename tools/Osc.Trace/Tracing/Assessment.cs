using Osc.Trace.Exports;
using Osc.Trace.Sources;

namespace Osc.Trace.Tracing;

/// <summary>The gaps of a checkout, and the status of each entry that follows from them.</summary>
internal sealed class Assessment
{
    public const string GapStatus = "gap";

    public Assessment(Evidence evidence)
    {
        Evidence = evidence;
        Gaps = [.. RunGaps.Find(evidence), .. LinkGaps.Find(evidence), .. RequirementGaps.Find(evidence),
            .. MarkdownPages.Gaps(evidence)];
    }

    public Evidence Evidence { get; }

    public IReadOnlyList<Gap> Gaps { get; }

    public IEnumerable<Gap> GapsOf(string id) => Gaps.Where(gap => Target.Parse(gap.Subject).Id == id);

    public string StatusOf(Entry entry) => StatusOf(new Target(entry.Id, null));

    public string StatusOf(Target target) => Evidence.Catalog.Find(target.Id) switch
    {
        null => GapStatus,
        _ when !Evidence.Exists(target) || GapsOf(target.Id).Any(gap => Concerns(gap, target)) => GapStatus,
        { Kind: EntryKind.Hazard } hazard => StatusOfHazard(hazard),
        { Kind: EntryKind.Requirement } requirement when requirement[Field.MetBy] != "" => requirement[Field.MetBy],
        { Kind: EntryKind.Requirement } requirement =>
            (target.Criterion is null ? Evidence.TestsOf(requirement) : Evidence.TestsOf(target)).Any(IsStale)
                ? GapStatus
                : "tested",
        { Kind: EntryKind.Event } => Evidence.TestsRaising(target.Id).Any(IsStale) ? GapStatus : "tested",
        { Kind: EntryKind.Condition } => "railroad",
        _ => "",
    };

    private static bool Concerns(Gap gap, Target target) =>
        target.Criterion is null || gap.Subject == target.Id || gap.Subject == $"{target}";

    private bool IsStale(LinkedTest test) => GapsOf(test.Test.Method.Project).Any();

    private string StatusOfHazard(Entry hazard) =>
        hazard.List(Field.MitigatedBy).Select(Target.Parse)
            .Any(target =>
                Evidence.Catalog.Find(target.Id)?.Kind == EntryKind.Hazard || StatusOf(target) == GapStatus) ? GapStatus
        : hazard[Field.Outside] != "" ? "outside"
        : "mitigated";
}
