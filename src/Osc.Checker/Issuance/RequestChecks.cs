namespace Osc.Checker;

/// <summary>A PTCEA against the CAD request that it comes from.</summary>
internal static class RequestChecks
{
    [Requirement("OSC-17", "within-request")]
    [Requirement("OSC-42", "within-request")]
    [Requirement("OSC-50")]
    public static void IsWithinRequest(PtceaCase c)
    {
        if (c.Parent is not null && c.Route?.Extent.Except(c.Parent.Route.Extent) is { IsEmpty: false } outside)
        {
            c.Fail(ReasonCode.OutsideRequest, c.Route.FieldOf(outside.Shares),
                $"{c.Departure}: {c.Track.Describe(outside)} is beyond request {c.Parent.Number}", outside);
        }
    }

    [Requirement("OSC-17", "direction")]
    public static void HasRequestsDirection(PtceaCase c)
    {
        if (c.Parent?.Request.Kind == AuthorityKind.Unidirectional && c.Route?.RunsWith(c.Parent.Route) == false)
        {
            c.Fail(ReasonCode.Direction, "segments",
                $"{c.Departure}: it runs against the direction of request {c.Parent.Number}");
        }
    }

    /// <summary>The first train into joint limits may have them to itself, until they become joint.</summary>
    [Requirement("OSC-17", "kind")]
    [Requirement("OSC-42", "kind")]
    [Requirement("OSC-54", "kind")]
    [Requirement("DR-12")]
    public static void HasRequestsKind(PtceaCase c)
    {
        if (c.Parent?.Request.Kind is not { } requested || requested == c.Terms.Kind)
        {
            return;
        }

        if (!(requested == AuthorityKind.Joint && c.Terms.Kind == AuthorityKind.Exclusive
            && c.Active?.Terms.Kind != AuthorityKind.Joint))
        {
            c.Fail(ReasonCode.Kind, "kind",
                $"{c.Departure}: it is {c.Terms.Kind.Name()}, but request {c.Parent.Number} is {requested.Name()}");
        }
    }

    [Requirement("DR-16")]
    public static void HasRequestsConditions(PtceaCase c)
    {
        foreach (string field in c.Terms.Conditions.DifferencesFrom(c.Parent?.Request.Conditions ?? c.Terms.Conditions))
        {
            c.Fail(ReasonCode.Condition, field, $"{c.Departure}: {field} is not as request {c.Parent!.Number} gave it");
        }
    }

    [Requirement("DR-16")]
    public static void HasRequestsRestrictedSpeed(PtceaCase c)
    {
        if (c.Parent is { Request.RestrictedSpeed: true } && !c.Terms.RestrictedSpeed)
        {
            c.Fail(ReasonCode.RestrictedSpeed, "restrictedSpeed",
                $"{c.Departure}: request {c.Parent.Number} is at restricted speed");
        }
    }
}
