using Osc.Checker;
using Osc.Reports;

namespace Osc.Cli.Replay;

/// <summary>Which decisions are printed.</summary>
internal enum Detail
{
    Findings,
    Signing,
    All,
}

internal static class Details
{
    public static bool Takes(this Detail detail, ReplayStep step) => detail switch
    {
        Detail.Findings => step.IsFinding,
        Detail.Signing => step.IsFinding || step.IsAlarm || step.Decision.Verdict == Verdict.Approved,
        _ => true,
    };
}
