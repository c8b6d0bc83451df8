using Osc.Messages;
using Osc.Track;

namespace Osc.Simulator;

/// <summary>Faults in voids, bulletins, polls and dataset lists.</summary>
internal static class DirectiveFaults
{
    public static Fault[] All { get; } =
    [
        new("a void that CAD did not ask for", "1.5", "no-request", UnaskedVoid),
        new("a void under another railroad's mark", "", "mismatch", m =>
            m.Message is AuthorityVoid right
                ? m.Send(right with { Scac = right.Scac == "ZZZ" ? "YYY" : "ZZZ" }, EventOf(right))
                : null),
        new("a void of a child that was never issued", "", "not-active", m =>
            m.Message is AuthorityVoid right
                ? m.Send(right with { Id = right.Id with { Child = ushort.MaxValue } }, EventOf(right))
                : null),
        new("a void for another locomotive", "1.6", "wrong-locomotive", m =>
            m.Message is AuthorityVoid right ? Misaddress(m, EventOf(right)) : null),
        new("authority over a bulletin that is not confirmed", "1.8", "bulletin-unconfirmed", m => OverBulletin(m, sent: true)),
        new("authority over a bulletin that was never sent", "6.2", "bulletin-unconfirmed", m => OverBulletin(m, sent: false)),
        new("a bulletin's speed raised by 1 mph", "6.1", "mismatch", m => Reword(m, terms => terms.Restrictions is [var first, ..]
            ? terms with { Restrictions = [first with { SpeedMph = first.SpeedMph + 1 }, .. terms.Restrictions.Skip(1)] }
            : null)),
        new("a bulletin that ends a minute early", "6.1", "mismatch", m =>
            Reword(m, terms => terms with { Expires = terms.Expires?.AddMinutes(-1) })),
        new("a bulletin one unit short", "6.1", "mismatch", ShortBulletin),
        new("a bulletin cancelled without CAD", "6.1", "no-request", m =>
            m.Message is BulletinDataset right ? m.Send(new BulletinCancellation(right.Train, right.Terms.Number), 16) : null),
        new("a bulletin for another locomotive", "6.3", "wrong-locomotive", m =>
            m.Message is BulletinDataset ? Misaddress(m, 15) : null),
        new("a bulletin's offsets from a stale track version", "6.4", "conversion", m =>
            m.Message is BulletinDataset { Conversions: [var at] } right
            ? m.Send(right with { Conversions = [at with { ToOffset = at.ToOffset + Length.FromFeet(3L) }] }, 15)
            : null),
        new("a stale track version in a dataset list", "6.4", "mismatch", m =>
            Relist(m, list => list with { TrackVersion = list.TrackVersion ^ 1 })),
        new("a dataset list that leaves out an authority", "6.5", "mismatch", m =>
            Relist(m, list => list.Authorities.IsEmpty ? null : list with { Authorities = [.. list.Authorities.Skip(1)] })),
        new("a dataset list that leaves out a bulletin", "6.5", "mismatch", m =>
            Relist(m, list => list.Bulletins.IsEmpty ? null : list with { Bulletins = [.. list.Bulletins.Skip(1)] })),
        new("a dataset list for another locomotive", "6.6", "wrong-locomotive", m =>
            m.Message is CurrentDatasetList ? Misaddress(m, 18) : null),
        new("a poll with a wrong list of subdivisions", "6.7", "mismatch", m =>
            m.Message is OfficeSegmentPoll right
                ? m.Send(right with { SubdivisionListCrc = right.SubdivisionListCrc ^ 1 }, 17)
                : null),
        new("a poll with a wrong dataset CRC", "6.7", "mismatch", m =>
            m.Message is OfficeSegmentPoll { Datasets: [var first, ..] } right
            ? m.Send(right with { Datasets = [first with { DatasetCrc = first.DatasetCrc ^ 1 }, .. right.Datasets.Skip(1)] }, 17)
            : null),
    ];

    private static int EventOf(AuthorityVoid order) => order.CrewAction == CrewActionRequired.Acknowledge ? 7 : 8;

    private static Blunder? UnaskedVoid(Moment m)
    {
        if (m.Enforced is not { } held)
        {
            return null;
        }

        AuthorityVoidRequest unsent = m.Cad.VoidOf(m.Holding!.Request);
        return m.Send(
            new AuthorityVoid(unsent.Train, held.Terms.Id, unsent.Scac, unsent.Subdivisions, CrewActionRequired.None), 8);
    }

    private static Blunder? Misaddress(Moment m, int eventNumber) =>
        m.AnotherTrain(AuthorityFaults.HasLocomotive) is { } other ? m.Send(m.Message!, eventNumber, other) : null;

    private static Blunder? OverBulletin(Moment m, bool sent) =>
        m.Train.Postings.Find(posting =>
            posting is { Confirmed: false, Bulletin.InForce: true } && sent == posting.SentAt.HasValue) is { } posting
            ? m.Grant(m.Train,
                posting.Bulletin.Limits with { Run = posting.Bulletin.Limits.Run.Beyond(posting.Bulletin.Limits.Run.To - 1) })
            : null;

    private static Blunder? Reword(Moment m, Func<BulletinTerms, BulletinTerms?> change) =>
        m.Message is BulletinDataset right && change(right.Terms) is { } terms ? m.Send(right with { Terms = terms }, 15) : null;

    private static Blunder? ShortBulletin(Moment m)
    {
        if (m.Message is not BulletinDataset right
            || m.Train.Postings.Find(posting =>
                posting.Bulletin.Terms == right.Terms)!.Bulletin.Limits is not { Run.Units: > 1 } limits)
        {
            return null;
        }

        (Segment segment, Conversion conversion) = (limits with { Run = limits.Run.Beyond(limits.Run.From + 1) }).Convert()
            .Single();
        return m.Send(right with { Terms = right.Terms with { Segments = [segment] }, Conversions = [conversion] }, 15);
    }

    private static Blunder? Relist(Moment m, Func<CurrentDatasetList, CurrentDatasetList?> change) =>
        m.Message is CurrentDatasetList right && change(right) is { } wrong ? m.Send(Datasets.Sealed(wrong), 18) : null;
}
