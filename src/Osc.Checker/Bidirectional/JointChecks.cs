namespace Osc.Checker;

/// <summary>What a joint PTCEA must meet beyond any other. Within its limits, only restricted speed keeps trains apart.</summary>
internal static class JointChecks
{
    [Requirement("OSC-54", "same-limits")]
    public static void HasWholeLimits(PtceaCase c)
    {
        if (c.Terms.Kind == AuthorityKind.Joint)
        {
            ExclusiveChecks.RequireWholeLimits(c);
        }
    }

    [Requirement("OSC-54", "restricted-speed")]
    public static void IsRestricted(PtceaCase c)
    {
        if (c.Terms is { Kind: AuthorityKind.Joint, RestrictedSpeed: false })
        {
            c.Fail(ReasonCode.RestrictedSpeed, "restrictedSpeed", "a joint authority needs restricted speed throughout");
        }
    }
}
