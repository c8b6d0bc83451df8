namespace Osc.Checker;

/// <summary>A proposed PTCEA, from the BOS or the Manager, and the facts that the checks of both read.</summary>
internal abstract class PtceaCase : Case
{
    private static readonly Checklist<PtceaCase> Checks = new(
        CauseChecks.TrainIsLive,
        CauseChecks.ChildIsUnused,
        CauseChecks.HasParent,
        CauseChecks.NewHasRequest,
        CauseChecks.ModificationHasCause,
        LimitChecks.IsOnePath,
        LimitChecks.IsOnQmbTrack,
        LimitChecks.OverlapsNoAuthority,
        LimitChecks.MeetsNoProtectedTrack,
        RequestChecks.IsWithinRequest,
        RequestChecks.HasRequestsDirection,
        RequestChecks.HasRequestsKind,
        RequestChecks.HasRequestsConditions,
        RequestChecks.HasRequestsRestrictedSpeed,
        AuthorityTypeChecks.Type13OnlyWithoutVrtl,
        AuthorityTypeChecks.Type14NeedsLeaderWithVrtl,
        AuthorityTypeChecks.Type15NeedsBlockEntry,
        AuthorityTypeChecks.FollowerHasFollowersType,
        ExclusiveChecks.IsShortOnlyForAnotherTrain,
        ExclusiveChecks.IsRestrictedBehindTrainWithoutVrtl,
        ExclusiveChecks.RestrictionComesOffOnlyWhenClear,
        JointChecks.HasWholeLimits,
        JointChecks.IsRestricted,
        SwitchingChecks.MarksTheSwitchingLimits);

    protected PtceaCase(PtceaTerms terms, Context context)
        : base(context, context.Ledger.FindLive(terms.Train))
    {
        Terms = terms;
        Route = Track.FindRoute(terms.Path(), RouteFaults);
        Parent = Train?.FindCadAuthority(terms.Id.Authority);
        Active = Train?.FindActive(terms.Id.Authority);
        Conflicts = Route is null ? [] : OthersIn(Route);
        Leader = Route is not null && Parent is not null && terms.Kind == AuthorityKind.Unidirectional
            ? Leaders.Find(Ledger, Train!, Parent, Route)
            : null;
        OthersInCadLimits = Parent is not null && terms.Kind == AuthorityKind.Exclusive ? OthersIn(Parent.Route) : [];
    }

    public PtceaTerms Terms { get; }

    /// <summary>Null where the segments are not one path; <see cref="RouteFaults"/> then says why.</summary>
    public Route? Route { get; }

    public List<RouteFault> RouteFaults { get; } = [];

    public CadAuthority? Parent { get; }

    /// <summary>The PTCEA that this one would replace.</summary>
    public Ptcea? Active { get; }

    /// <summary>Other trains' claims that share or foul these limits.</summary>
    public ValueList<Claim> Conflicts { get; }

    /// <summary>The same for the whole CAD limits of an exclusive authority.</summary>
    public ValueList<Claim> OthersInCadLimits { get; }

    public Leader? Leader { get; }

    public bool TakesRestrictedSpeedOff =>
        Terms is { Kind: AuthorityKind.Exclusive, RestrictedSpeed: false } && Active?.Terms.RestrictedSpeed == true;

    /// <summary>The start of a sentence that says who departed from CAD's request.</summary>
    public string Departure => Blame switch
    {
        Party.Manager => "the Manager departed from CAD",
        Party.Bos => "the BOS departed from the Manager and CAD",
        _ => "the Manager or the BOS departed from CAD",
    };

    protected override string OwnRequirement => Terms.Kind switch
    {
        AuthorityKind.Exclusive => "OSC-42",
        AuthorityKind.Joint => "OSC-54",
        _ => "OSC-17",
    };

    public override Subject Describe(Subject subject) => Terms.Describe(subject);

    [Requirement("DR-4")]
    public ValueList<Claim> OthersIn(Route route) =>
        Ledger.Conflicts.Find(route.Extent, route.Segments).RemoveAll(claim => claim.Train == Train?.Serial);

    protected override void Check() => Checks.Run(this);
}
