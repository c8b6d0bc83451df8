namespace Osc.Checker;

/// <summary>
/// What a train should have on board for one subdivision, by the checker's own records. Both lists rise by number.
/// </summary>
internal sealed record Dataset(int Subdivision, uint TrackVersion, uint TrackCrc, ValueList<ListedAuthority> Authorities,
    ValueList<ListedBulletin> Bulletins)
{
    /// <summary>Null where the checker lacks the train or the subdivision.</summary>
    public static Dataset? Of(Case c, int subdivision) => c.Train is { } train && c.Track.FindSubdivision(subdivision) is { } data
        ? new Dataset(
            subdivision,
            data.Version,
            c.Track.CrcOf(data),
            [.. train.Ptceas
                .Where(ptcea =>
                    train.IsActive(ptcea) && ptcea.Route.Segments.Exists(segment => segment.Subdivision == subdivision))
                .OrderBy(ptcea => ptcea.Id.Authority)
                .Select(ptcea => new ListedAuthority(ptcea.Id, DatasetCrc.Of(ptcea)))],
            [.. c.Ledger.Bulletins.In(subdivision)
                .Where(bulletin => bulletin.IsInForce(c.Now))
                .Select(bulletin => new ListedBulletin(bulletin.Terms.Number, DatasetCrc.Of(bulletin.Terms)))])
        : null;

    public static void RequireSubdivision(Case c, string field, int subdivision)
    {
        if (c.Track.FindSubdivision(subdivision) is null)
        {
            c.Fail(ReasonCode.UnknownLocation, field, $"there is no subdivision {subdivision} in the track data");
        }
    }

    public static void RequireCrc(Case c, string field, uint given, uint? wanted) =>
        c.RequireEqual(field, $"{given:X8}", $"{wanted ?? given:X8}", "the checker");
}
