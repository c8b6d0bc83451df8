namespace Osc.Checker;

/// <summary>All that is known of one train. A decision replaces the record whole.</summary>
/// <param name="Serial">Tells a train from an earlier one of the same ID.</param>
public sealed record Train(long Serial, string Id, ValueList<int> Subdivisions, Length Length)
{
    public bool Terminated { get; init; }

    /// <summary>Null until a locomotive has selected the train.</summary>
    public Onboard? Onboard { get; init; }

    [Requirement("OSC-12")]
    public ValueList<CadAuthority> CadAuthorities { get; init; }

    /// <summary>Every PTCEA whose track the train holds: the active ones, and those replaced but not yet given up.</summary>
    [Requirement("OSC-10")]
    public ValueList<Ptcea> Ptceas { get; init; }

    /// <summary>The last few that were given up, so that late repeats are recognised.</summary>
    public ValueList<FormerPtcea> FormerPtceas { get; init; }

    public bool LastRollupHadVrtl { get; init; }

    public bool BlockEntry { get; init; }

    public Extent SwitchingLimits { get; init; } = Extent.Empty;

    /// <summary>Counts changes of block entry and switching limits. Each is cause for a new PTCEA.</summary>
    public long PermissionChanges { get; init; }

    public Position? Position { get; init; }

    public Violation? Violation { get; init; }

    /// <summary>The revisions of bulletins that CAD has confirmed for the crew.</summary>
    public ValueList<BulletinReceipt> ReadToCrew { get; init; }

    [Requirement("OSC-86")]
    public uint PollIndex { get; init; }

    [Requirement("OSC-86")]
    public uint DatasetListIndex { get; init; }

    public Locomotive? Locomotive => Onboard?.Locomotive;

    /// <summary>Any other train is NENC.</summary>
    [Requirement("DR-18")]
    [Requirement("OSC-64")]
    public bool IsEnforcing => !Terminated && Onboard is { State: OnboardState.Active, Communicating: true };

    public bool IsQmb => Onboard?.Capability is Capability.Qmb or Capability.QmbWithVrtl;

    /// <summary>Terminated, and with no track left to its name.</summary>
    public bool IsGone => Terminated && Ptceas.IsEmpty && ProtectedTrack().IsEmpty;

    public Extent HeldTrack() =>
        Ptceas is [Ptcea only] ? only.Route.Extent : Extent.Of(Ptceas.Select(ptcea => ptcea.Route.Extent));

    /// <summary>Where the train is, or may be, with no authority. It binds other trains only.</summary>
    [Requirement("DR-15")]
    public Extent ProtectedTrack()
    {
        Extent standing = Position?.WithUncertainty ?? Extent.Empty;
        foreach (Ptcea ptcea in Ptceas)
        {
            standing = standing.Except(ptcea.Route.Extent);
        }

        return standing.Union(Violation?.Track ?? Extent.Empty);
    }

    public CadAuthority? FindCadAuthority(uint number) =>
        CadAuthorities.Find(number, static (authority, number) => authority.Number == number);

    public Ptcea? FindPtcea(PtceaId id) => Ptceas.Find(id, static (ptcea, id) => ptcea.Id == id);

    /// <summary>The latest child of a CAD authority, unless that has been given up or its void acknowledged.</summary>
    [Requirement("DR-4")]
    public Ptcea? FindActive(uint authority) =>
        FindCadAuthority(authority) is { } parent
            && FindPtcea(new PtceaId(authority, parent.LastChild)) is { VoidAcknowledgedAt: null } latest
            ? latest
            : null;

    public bool IsActive(Ptcea ptcea) => FindActive(ptcea.Id.Authority)?.Id == ptcea.Id;

    /// <summary>Whether CAD's word stands for the train's on this PTCEA: it does unless an enforcing locomotive has it.</summary>
    [Requirement("DR-2")]
    internal bool CadSpeaksFor(Ptcea ptcea) => !IsEnforcing || ptcea.SentTo != Locomotive;

    internal bool IsBeingVoided(Ptcea ptcea) =>
        ptcea.VoidSent is not null || FindCadAuthority(ptcea.Id.Authority)?.Void is not null;

    /// <summary>The active PTCEA, where it has these terms and has been neither rolled up nor voided.</summary>
    internal Ptcea? FindResendable(PtceaTerms terms) =>
        FindActive(terms.Id.Authority) is { RolledUp: false } active && active.Terms == terms && !IsBeingVoided(active)
            ? active
            : null;

    /// <summary>What the locomotive has said of the train's rear goes with it.</summary>
    internal Train WithoutLocomotive() => this with
    {
        Onboard = null,
        LastRollupHadVrtl = false,
        CadAuthorities = [.. CadAuthorities.Select(authority => authority with { RollupWanted = null })],
    };

    internal Train With(Ptcea ptcea) => this with { Ptceas = Ptceas.Put(ptcea, other => other.Id == ptcea.Id) };

    internal Train With(CadAuthority authority) =>
        this with { CadAuthorities = CadAuthorities.Put(authority, other => other.Number == authority.Number) };
}
