namespace Osc.Checker;

/// <summary>02072: the locomotive no longer reports a violation. Only one of its reasons says that the train has left.</summary>
internal sealed class ViolationClearedCase(ViolationCleared message, Context context)
    : Case(context, context.Received!.FindSendersTrain(context.Ledger))
{
    private const ushort ViolationType = 2070;

    private static readonly Checklist<ViolationClearedCase> Checks = new(SenderHasTrain, IsNotOlder, IsFromTheReporter);

    public override EventId Event => EventId.LocomotiveMessageRefused;

    private bool Lifts => message.Reason == ViolationClearedReason.HasAuthority && !this.IsRepeat();

    [Requirement("OSC-40")]
    [Requirement("DR-14")]
    public override void Apply(Changes changes)
    {
        if (Lifts)
        {
            changes.Train = changes.Train with { Violation = null, Onboard = changes.Train.Onboard!.Took(Received.Stamp) };
        }
    }

    protected override void Check() => Checks.Run(this);

    [Requirement("OSC-40")]
    private static void SenderHasTrain(ViolationClearedCase c) => c.RequireSendersTrain();

    [Requirement("DR-20")]
    private static void IsNotOlder(ViolationClearedCase c)
    {
        c.RequireNotOlder();
        if (c.Lifts && !c.Received.Stamp.IsAfter(c.Newest(ViolationType)))
        {
            c.Fail(ReasonCode.Stale, "time", "the train has reported a violation since");
        }
    }

    /// <summary>A new locomotive knows nothing of where the last one overran.</summary>
    [Requirement("DR-14")]
    private static void IsFromTheReporter(ViolationClearedCase c)
    {
        if (c.Lifts && c.Train?.Violation is not null && c.Newest(ViolationType) is null)
        {
            c.Fail(ReasonCode.WrongLocomotive, "loco",
                $"locomotive {c.Received.Locomotive} did not report the violation of {c.Train.Id}");
        }
    }
}
