namespace Osc.Checker;

/// <summary>01051 again: the active PTCEA, with the same body and destination. It gets the same RIC and moves no limit.</summary>
internal sealed class ResendCase : Case
{
    private static readonly Checklist<ResendCase> Checks =
        new(IsAddressedToTheTrain, MeetsNoProtectedTrack, LocomotiveHasItsBulletins);

    private readonly Ptcea _ptcea;

    private ResendCase(Ptcea ptcea, Train train, Context context)
        : base(context, train) => _ptcea = ptcea;

    public override EventId Event => _ptcea.Terms.Refusal();

    public override bool IsSignedForCad => _ptcea.Terms.Kind == AuthorityKind.Exclusive;

    /// <summary>
    /// Null where the message is no resend. After a rollup, replacement or void it is judged anew, and is stale.
    /// </summary>
    [Requirement("DR-5")]
    public static ResendCase? For(MovementAuthority message, Context context) =>
        context.Ledger.FindLive(message.Train) is { } train
        && train.FindResendable(message.Terms) is { } active
        && context.Received!.Repeats(active.Message)
            ? new ResendCase(active, train, context)
            : null;

    public override Subject Describe(Subject subject) => _ptcea.Terms.Describe(subject);

    /// <summary>A PTCEA that first went to CAD may now reach the locomotive, which from then on speaks for it.</summary>
    public override void Apply(Changes changes)
    {
        if (changes.Release!.To == Recipient.Bos && _ptcea.SentTo is null)
        {
            changes.Train = changes.Train.With(_ptcea with { SentTo = Received.Locomotive, Message = changes.Release.Message });
        }
    }

    protected override void Check() => Checks.Run(this);

    [Requirement("OSC-17", "locomotive")]
    private static void IsAddressedToTheTrain(ResendCase c) => c.RequireTrainsLocomotive();

    /// <summary>A PTCEA that went to CAD was checked against what the crew had been read, not against what is on board.</summary>
    [Requirement("OSC-17", "bulletins")]
    private static void LocomotiveHasItsBulletins(ResendCase c)
    {
        if (c._ptcea.SentTo is null && c.Train!.IsEnforcing)
        {
            c.RequireBulletinsConfirmed(c.Train, c._ptcea.Route);
        }
    }

    [Requirement("DR-5")]
    private static void MeetsNoProtectedTrack(ResendCase c)
    {
        foreach (Claim claim in c.Ledger.Conflicts.Find(c._ptcea.Route.Extent, c._ptcea.Route.Segments))
        {
            if (claim.Train != c.Train!.Serial && claim.Excludes(c._ptcea.Terms.Kind))
            {
                c.ReportConflict(c._ptcea.Route, claim);
            }
        }
    }
}
