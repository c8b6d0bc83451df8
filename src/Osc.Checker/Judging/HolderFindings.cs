namespace Osc.Checker;

/// <summary>
/// The shared findings on who holds a PTCEA, and who may speak for it. The calling check cites the requirement.
/// </summary>
internal static class HolderFindings
{
    /// <summary>The train that CAD speaks of, which may be a terminated one that still holds track.</summary>
    public static Train? FindHolder(this Ledger ledger, string id, uint authority) =>
        ledger.AllNamed(id).FirstOrDefault(train => train.FindCadAuthority(authority) is not null)
            ?? ledger.AllNamed(id).LastOrDefault();

    /// <summary>A PTCEA that the sender had, and has given up.</summary>
    public static FormerPtcea? FindOwnFormer(this Case c, PtceaId id) => c.Train?.FormerPtceas
        .Where(former => former.Id == id && former.SentTo == c.Received.Locomotive).Cast<FormerPtcea?>().FirstOrDefault();

    public static void RequireHeld(this Case c, Ptcea? ptcea, PtceaId id)
    {
        if (ptcea is null)
        {
            c.Fail(ReasonCode.NotActive, "child", $"{c.Train?.Id ?? "the train"} holds no authority {id}");
        }
    }

    public static void RequireNotGivenUp(this Case c, PtceaId id)
    {
        if (c.Train?.FormerPtceas.Exists(former => former.Id == id) == true)
        {
            c.Fail(ReasonCode.Stale, "child", $"authority {id} has been replaced, cleared or voided");
        }
    }

    /// <summary>Neither another train's PTCEA, nor one that went elsewhere, is the sender's to speak for.</summary>
    public static void RequireAddressee(this Case c, PtceaId id)
    {
        if (c.Train?.FindPtcea(id) is { } own
            ? own.SentTo != c.Received.Locomotive
            : c.FindOwnFormer(id) is null && IsHeldByAny(c.Ledger, id))
        {
            c.Fail(ReasonCode.WrongLocomotive, "loco", $"locomotive {c.Received.Locomotive} does not speak for authority {id}");
        }
    }

    public static void RequireCadSpeaksFor(this Case c, Ptcea? ptcea)
    {
        if (ptcea is not null && !c.Train!.CadSpeaksFor(ptcea))
        {
            c.Fail(ReasonCode.WrongLocomotive, "train",
                $"locomotive {ptcea.SentTo} is enforcing authority {ptcea.Id}, so CAD cannot speak for it");
        }
    }

    public static void RequireCadVoid(this Case c, AuthorityVoidRequest? request, PtceaId id)
    {
        if (request is null)
        {
            c.Fail(ReasonCode.NoRequest, "authority", $"CAD has not voided authority {id.Authority}");
        }
    }

    private static bool IsHeldByAny(Ledger ledger, PtceaId id) =>
        ledger.WithAuthority(id.Authority).Any(train => train.FindPtcea(id) is not null);
}
