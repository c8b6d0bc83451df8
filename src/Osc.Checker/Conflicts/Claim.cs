namespace Osc.Checker;

/// <summary>Track that a train holds or protects, in the form that each channel reads.</summary>
/// <param name="Ptcea">Null for protected track.</param>
internal sealed record Claim(long Train, PtceaId? Ptcea, AuthorityKind? Kind, Extent Extent, ValueList<Segment> Segments)
{
    public bool IsProtectedTrack => Ptcea is null;

    /// <summary>By train, and within one its protected track and then its PTCEAs by number.</summary>
    public (long Train, long Authority, int Child) Rank => (Train, Ptcea?.Authority ?? -1L, Ptcea?.Child ?? 0);

    public static Claim Of(Train train, Ptcea ptcea) =>
        new(train.Serial, ptcea.Id, ptcea.Terms.Kind, ptcea.Route.Extent, ptcea.Route.Segments);

    public static List<Claim> AllOf(Train train)
    {
        var claims = new List<Claim>(train.Ptceas.Count + 1);
        foreach (Ptcea ptcea in train.Ptceas)
        {
            claims.Add(Of(train, ptcea));
        }

        if (train.ProtectedTrack() is { IsEmpty: false } track)
        {
            claims.Add(new Claim(train.Serial, null, null, track, track.ToSegments()));
        }

        return claims;
    }

    /// <summary>Whether this claim keeps an authority of that kind off its track.</summary>
    [Requirement("DR-12")]
    public bool Excludes(AuthorityKind? kind) => !(Kind == AuthorityKind.Joint && kind == AuthorityKind.Joint);

    public Seal ComputeSeal()
    {
        Seal seal = Extent.AddTo(Seal.Start.With(Train).With(Rank.Authority).With(Rank.Child).With((int?)Kind ?? 0));
        foreach (Segment segment in Segments)
        {
            seal = seal.With(segment);
        }

        return seal;
    }
}
