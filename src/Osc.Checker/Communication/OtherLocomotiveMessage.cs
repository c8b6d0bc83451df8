namespace Osc.Checker;

/// <summary>
/// An intact message of a type that no rule reads, which the checker has subscribed to so as to hear a silent train.
/// </summary>
[Requirement("OSC-66")]
internal sealed record OtherLocomotiveMessage(ushort WireType) : LocomotiveMessage(WireType)
{
    public static OtherLocomotiveMessage? From(DecodedMessage decoded, Ledger ledger) =>
        decoded is { Fault.Kind: FaultKind.UncheckedType, Header.Source.Locomotive: { } sender }
            && ledger.FindLive(sender) is { Onboard.SubscribedToAll: true }
            ? new OtherLocomotiveMessage(decoded.Header.Type)
            : null;
}

/// <summary>It shows only that the locomotive is communicating, which <see cref="AnswerWatch"/> notes.</summary>
internal sealed class OtherLocomotiveMessageCase(Context context)
    : Case(context, context.Received!.FindSendersTrain(context.Ledger))
{
    public override EventId Event => EventId.LocomotiveMessageRefused;
}
