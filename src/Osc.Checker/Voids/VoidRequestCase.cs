namespace Osc.Checker;

/// <summary>CAD voids an authority. That frees nothing: the train has not heard of it yet.</summary>
internal sealed class VoidRequestCase(AuthorityVoidRequest message, Context context)
    : Case(context, context.Ledger.FindHolder(message.Train, message.Authority))
{
    private static readonly Checklist<VoidRequestCase> Checks = new(TrainIsKnown, NamesARequest);

    private AuthorityVoidRequest Message => message;

    public override EventId Event => EventId.CadMessageRefused;

    public override Subject Describe(Subject subject) => subject with { Train = message.Train, Authority = message.Authority };

    [Requirement("OSC-32")]
    public override void Apply(Changes changes)
    {
        CadAuthority voided = changes.Train.FindCadAuthority(message.Authority)! with { Void = message };
        changes.Train = changes.Train.With(voided);
        changes.CloseIfUnused(voided, ArchiveCause.Voided);
    }

    protected override void Check() => Checks.Run(this);

    [Requirement("OSC-32")]
    private static void TrainIsKnown(VoidRequestCase c) => c.RequireLiveTrain(c.Message.Train);

    [Requirement("OSC-32")]
    private static void NamesARequest(VoidRequestCase c)
    {
        if (c.Train?.FindCadAuthority(c.Message.Authority) is null)
        {
            c.Fail(ReasonCode.NotActive, "authority", $"{c.Message.Train} has no request {c.Message.Authority} to void");
        }
    }
}
