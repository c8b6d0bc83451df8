namespace Osc.Checker;

/// <summary>No authority goes over a bulletin that the train lacks.</summary>
internal static class BulletinHold
{
    [Requirement("OSC-17", "bulletins")]
    [Requirement("OSC-42", "bulletins")]
    [Requirement("DR-17")]
    public static void AllBulletinsAreConfirmed(IssuanceCase c)
    {
        if (c.Route is not null && c.Train is not null)
        {
            c.RequireBulletinsConfirmed(c.Train, c.Route);
        }
    }

    [Requirement("OSC-17", "bulletins")]
    [Requirement("OSC-42", "bulletins")]
    [Requirement("DR-17")]
    public static void RequireBulletinsConfirmed(this Case c, Train train, Route route)
    {
        foreach (Bulletin bulletin in c.Ledger.Bulletins.On(route.Extent))
        {
            if (bulletin.IsInForce(c.Now) && !Has(train, bulletin))
            {
                Extent shared = bulletin.Track.Intersect(route.Extent);
                c.Fail(ReasonCode.BulletinUnconfirmed, route.FieldOf(shared.Shares),
                    $"{train.Id} has not confirmed bulletin {bulletin.Terms.Number} on {c.Track.Describe(shared)}", shared);
            }
        }
    }

    public static void RequireBulletin(this Case c, uint number)
    {
        if (c.Ledger.Bulletins.Find(number) is null)
        {
            c.Fail(ReasonCode.NoRequest, "bulletin", $"CAD has issued no bulletin {number}");
        }
    }

    /// <summary>Puts a receipt among a train's, and drops those of bulletins that have been archived.</summary>
    public static ValueList<BulletinReceipt> With(
        this ValueList<BulletinReceipt> receipts, BulletinReceipt receipt, Ledger ledger) =>
        receipts.RemoveAll(other => other.Bulletin == receipt.Bulletin || !ledger.Bulletins.Has(other.Bulletin)).Add(receipt);

    // What was read to the crew is not on board, so it does not count once the locomotive enforces.
    [Requirement("DR-27")]
    private static bool Has(Train train, Bulletin bulletin)
    {
        bool Confirms(BulletinReceipt receipt) => receipt.Confirmed && receipt.Revision == bulletin.Revision;
        return train.Onboard?.Bulletins.Exists(Confirms) == true || (!train.IsEnforcing && train.ReadToCrew.Exists(Confirms));
    }
}
