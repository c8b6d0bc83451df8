namespace Osc.Checker;

/// <summary>01053: the void of one PTCEA, with or without the crew.</summary>
internal sealed class VoidCase(AuthorityVoid message, Context context) : Case(context, context.Ledger.FindLive(message.Train))
{
    private static readonly Checklist<VoidCase> Checks = new(
        IsAddressedToTheTrain, CadHasVoidedIt, HasCadsScac, HasCadsSubdivisions, NamesAHeldPtcea, KeepsItsCrewAction);

    [Requirement("OSC-35")]
    [Requirement("OSC-97")]
    public override EventId Event =>
        message.CrewAction == CrewActionRequired.None ? EventId.VoidWithoutCrewRefused : EventId.VoidWithCrewRefused;

    private AuthorityVoid Message => message;

    private AuthorityVoidRequest? Request => Train?.FindCadAuthority(message.Id.Authority)?.Void;

    private Ptcea? Ptcea => Train?.FindPtcea(message.Id);

    protected override string OwnRequirement => message.CrewAction == CrewActionRequired.None ? "OSC-95" : "OSC-33";

    public override Subject Describe(Subject subject) =>
        message.Id.Describe(subject) with { Train = message.Train, CrewActionRequired = message.CrewAction };

    [Requirement("OSC-34")]
    [Requirement("OSC-96")]
    public override void Apply(Changes changes)
    {
        if (changes.Release!.To == Recipient.Bos && Ptcea!.SentTo == Received.Locomotive)
        {
            changes.Train = changes.Train.With(
                Ptcea with { VoidSent = Ptcea.VoidSent ?? new SentVoid(message.CrewAction, Received.Stamp.Time) });
        }
    }

    protected override void Check() => Checks.Run(this);

    [Requirement("OSC-33", "locomotive")]
    [Requirement("OSC-95", "locomotive")]
    private static void IsAddressedToTheTrain(VoidCase c) => c.RequireLiveTrainAndItsLocomotive(c.Message.Train);

    [Requirement("OSC-33", "authority-number")]
    [Requirement("OSC-95", "authority-number")]
    private static void CadHasVoidedIt(VoidCase c) => c.RequireCadVoid(c.Request, c.Message.Id);

    [Requirement("OSC-33", "scac")]
    [Requirement("OSC-95", "scac")]
    private static void HasCadsScac(VoidCase c) =>
        c.RequireEqual("scac", c.Message.Scac, c.Request?.Scac ?? c.Message.Scac, "CAD's void");

    [Requirement("OSC-33", "subdivisions")]
    [Requirement("OSC-95", "subdivisions")]
    private static void HasCadsSubdivisions(VoidCase c) =>
        c.RequireEqual("subdivisions", c.Message.Subdivisions.AsSet(),
            (c.Request?.Subdivisions ?? c.Message.Subdivisions).AsSet(), "CAD's void");

    [Requirement("OSC-33", "reference")]
    [Requirement("OSC-95", "reference")]
    private static void NamesAHeldPtcea(VoidCase c)
    {
        c.RequireHeld(c.Ptcea, c.Message.Id);
        c.RequireNotGivenUp(c.Message.Id);
    }

    /// <summary>
    /// Otherwise the receipt for a void that waits for the crew could be taken as the end of one that does not.
    /// </summary>
    [Requirement("OSC-33", "crew-action")]
    [Requirement("OSC-95", "crew-action")]
    [Requirement("DR-26")]
    private static void KeepsItsCrewAction(VoidCase c) =>
        c.RequireEqual("crewAction", (int)c.Message.CrewAction, (int)(c.Ptcea?.VoidSent?.CrewAction ?? c.Message.CrewAction),
            "the void already sent");
}
