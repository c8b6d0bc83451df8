namespace Osc.Checker;

/// <summary>A PTCEA needs a live train, a fresh number and a cause.</summary>
internal static class CauseChecks
{
    [Requirement("OSC-17", "train")]
    public static void TrainIsLive(PtceaCase c) => c.RequireLiveTrain(c.Terms.Train);

    [Requirement("OSC-17", "child-number")]
    [Requirement("OSC-42", "child-number")]
    [Requirement("DR-5")]
    public static void ChildIsUnused(PtceaCase c)
    {
        PtceaId id = c.Terms.Id;
        if (id.Child <= c.Parent?.LastChild
            || c.Train?.FormerPtceas.Exists(f => f.Id.Authority == id.Authority && f.Id.Child >= id.Child) == true)
        {
            c.Fail(ReasonCode.Stale, "child",
                $"child number {id.Child} of authority {id.Authority} is used up, or that PTCEA has moved on");
        }
    }

    [Requirement("OSC-17", "parent")]
    [Requirement("OSC-42", "recipient")]
    [Requirement("DR-24")]
    public static void HasParent(PtceaCase c)
    {
        if (c.Parent is null)
        {
            c.Fail(ReasonCode.NoRequest, "authority", $"CAD has no request {c.Terms.Id.Authority} for {c.Terms.Train}");
        }
        else if (c.Parent.Void is not null)
        {
            c.Fail(ReasonCode.NoRequest, "authority", $"CAD has voided request {c.Terms.Id.Authority}");
        }
    }

    [Requirement("OSC-17", "new-request")]
    [Requirement("OSC-42", "new-request")]
    [Requirement("DR-6")]
    public static void NewHasRequest(PtceaCase c)
    {
        if (c.Terms.Reason == ReasonForSending.New && c.Parent is { HasHadPtcea: true })
        {
            c.Fail(ReasonCode.NoRequest, "reason", $"it says it is new, but request {c.Parent.Number} has already had a PTCEA");
        }
    }

    [Requirement("OSC-17", "modification-cause")]
    [Requirement("DR-6")]
    public static void ModificationHasCause(PtceaCase c)
    {
        if (c.Terms.Reason == ReasonForSending.New || c.Parent is null)
        {
            return;
        }

        if (c.Active is null)
        {
            c.Fail(ReasonCode.NoRequest, "reason",
                $"it says it is a modification, but request {c.Parent.Number} has no active PTCEA");
        }
        else if (!HasCause(c, c.Train!, c.Parent, c.Active))
        {
            c.Fail(ReasonCode.NoRequest, "reason", $"nothing calls for a modification of authority {c.Active.Id}");
        }
    }

    private static bool HasCause(PtceaCase c, Train train, CadAuthority parent, Ptcea active) =>
        parent.ModificationWaiting
        || c.Leader is not null
        || StopsShort(active, parent)
        || parent.RollupWanted is not null
        || active.PermissionChanges != train.PermissionChanges
        || c.TakesRestrictedSpeedOff
        || (active.Terms.Kind == AuthorityKind.Exclusive && c.Terms.Kind == AuthorityKind.Joint)
        || c.OthersIn(active.Route).Exists(claim => claim.IsProtectedTrack);

    private static bool StopsShort(Ptcea active, CadAuthority parent) =>
        active.IsUnidirectional
            ? active.Route.End != parent.Route.End
            : !active.Route.Extent.Covers(parent.Route.Extent.QmbPart());
}
