namespace Osc.Checker;

/// <summary>Says whether a message that was approved, and not delivered, may still be sent.</summary>
[Requirement("DR-34")]
public static class Redelivery
{
    /// <summary>It reads only the immutable state, so any thread may ask.</summary>
    public static bool IsCurrent(this CheckerState state, Release release, Profile profile) => IsCurrent(
        release,
        profile,
        id => state.Trains.Find(train => !train.Terminated && train.Id.Equals(id, StringComparison.OrdinalIgnoreCase)),
        number => state.Bulletins.Find(bulletin => bulletin.Terms.Number == number));

    internal static bool IsCurrent(
        Release release, Profile profile, Func<string, Train?> findTrain, Func<uint, Bulletin?> findBulletin)
    {
        DecodedMessage decoded = profile.Decode(release.Message);
        if (decoded.Message is not OfficeMessage message || findTrain(message.Train) is not { } train)
        {
            return false;
        }

        return train.Locomotive == decoded.Locomotive && message switch
        {
            MovementAuthority sent => train.FindResendable(sent.Terms) is not null,
            AuthorityVoid sent => train.FindPtcea(sent.Id) is { } ptcea && train.IsBeingVoided(ptcea),
            BulletinDataset sent => findBulletin(sent.Terms.Number) is { CancelledAt: null } bulletin
                && DatasetCrc.Of(bulletin.Terms) == DatasetCrc.Of(sent.Terms),
            BulletinCancellation sent => findBulletin(sent.Bulletin) is not { CancelledAt: null },

            // A poll or a list is true of one moment only, and the BOS sends the next.
            _ => false,
        };
    }
}
