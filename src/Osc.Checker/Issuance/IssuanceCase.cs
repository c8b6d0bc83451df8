namespace Osc.Checker;

/// <summary>01051: a new PTCEA or a modification, from the BOS.</summary>
internal sealed class IssuanceCase : PtceaCase
{
    private static readonly Checklist<IssuanceCase> TrainChecks = new(
        OccupancyChecks.FromLimitStaysBehindTheTrain,
        OccupancyChecks.CoversLastPosition,
        NonQmbRollup.WasAskedFor,
        NonQmbRollup.MovesFromToTheLimitAsked,
        BulletinHold.AllBulletinsAreConfirmed);

    private static readonly Checklist<IssuanceCase> BosChecks = new(
        IsAddressedToTheTrain, ConversionsAreRight, ManagerChecks.WasAnnounced, ManagerChecks.SaysWhatTheManagerSaid);

    private readonly MovementAuthority _message;

    public IssuanceCase(MovementAuthority message, Context context)
        : base(message.Terms, context)
    {
        _message = message;
        FromManager = Parent?.FromManager.Find(terms => terms.Id == Terms.Id);
        DeparturesFromManager = FromManager is null ? [] : [.. ManagerChecks.Differences(Track, Terms, FromManager)];
        LeftBehind = Active is { IsUnidirectional: true } && Route is not null
            ? OccupancyChecks.LeftBehind(Active.Route, Route)
            : Extent.Empty;
    }

    public PtceaTerms? FromManager { get; }

    public ValueList<string> DeparturesFromManager { get; }

    /// <summary>The track at the From end of the active PTCEA that this one leaves out.</summary>
    public Extent LeftBehind { get; }

    [Requirement("OSC-48")]
    [Requirement("OSC-62")]
    public override EventId Event =>
        TakesRestrictedSpeedOff ? EventId.RestrictedSpeedRemovalRefused
        : Terms.Kind == AuthorityKind.Unidirectional && NonQmbRollup.Applies(this) ? EventId.NonQmbRollupRefused
        : Terms.Refusal();

    public override bool IsSignedForCad => Terms.Kind == AuthorityKind.Exclusive;

    /// <summary>The replaced PTCEA stays held: the train may be running on it until it confirms this one.</summary>
    [Requirement("OSC-18")]
    [Requirement("OSC-43")]
    [Requirement("OSC-51")]
    [Requirement("OSC-55")]
    [Requirement("OSC-61")]
    [Requirement("DR-1")]
    public override void Apply(Changes changes)
    {
        Release release = changes.Release!;
        changes.Train = changes.Train
            .With(new Ptcea(Terms, Route!, release.Message)
            {
                SentTo = release.To == Recipient.Bos ? Received.Locomotive : null,
                RollsOff = LeftBehind,
                PermissionChanges = changes.Train.PermissionChanges,
            })
            .With(Parent! with
            {
                LastChild = Terms.Id.Child,
                HasHadPtcea = true,
                ModificationWaiting = false,
                FromManager = Parent.FromManager.RemoveAll(terms => terms.Id.Child <= Terms.Id.Child),
                RollupWanted = NonQmbRollup.StillWanted(this),
            });
    }

    [Requirement("DR-33")]
    protected override void Check()
    {
        Blame = FromManager is null ? Party.ManagerOrBos : DeparturesFromManager.IsEmpty ? Party.Manager : Party.Bos;
        base.Check();
        TrainChecks.Run(this);
        Blame = Party.Bos;
        BosChecks.Run(this);
    }

    [Requirement("OSC-17", "locomotive")]
    [Requirement("OSC-42", "locomotive")]
    private static void IsAddressedToTheTrain(IssuanceCase c) => c.RequireTrainsLocomotive();

    [Requirement("OSC-17", "conversion")]
    [Requirement("OSC-42", "conversion")]
    private static void ConversionsAreRight(IssuanceCase c) => c.RequireConversions(c.Terms.Path(), c._message.Conversions);
}
