namespace Osc.Checker;

/// <summary>An input once it has been read: a message to judge, a reason why there is none, or for a tick neither.</summary>
internal sealed record Arrival(Subject Subject, object? Message, Received? Received = null, Reason? Unreadable = null)
{
    public static Arrival Of(Input input, Profile profile, Context context) => input switch
    {
        EmpInput emp => Of(profile.Decode(emp.Bytes), context),
        Tick => new(SubjectOf(input, context.Now), null),
        _ => new(SubjectOf(input, context.Now), input),
    };

    public static Subject SubjectOf(Input input, DateTimeOffset now) => new(
        input switch
        {
            CadMessage cad => "cad " + cad.Type,
            ManagerMessage manager => "manager " + manager.Type,
            Tick => "tick",
            _ => "emp",
        },
        now);

    public Case? Open(Context context) => Message is null ? null : RuleBook.Open(Message, context with { Received = Received });

    [Requirement("OSC-17", "format")]
    [Requirement("OSC-68", "format")]
    [Requirement("OSC-73", "format")]
    [Requirement("OSC-106")]
    private static Arrival Of(DecodedMessage decoded, Context context)
    {
        EmpHeader? header = decoded.Header;
        string type = header is null ? "emp" : $"{decoded.CheckedType ?? header.Type:D5}";
        var subject = new Subject(type, header?.SentAt ?? context.Now)
        {
            MessageNumber = header?.Number,
            Source = header?.Source.Text,
            Destination = header?.Destination.Text,
        };
        BosMessage? message = decoded.Message ?? OtherLocomotiveMessage.From(decoded, context.Ledger);
        return (message is null ? decoded.Fault : FooterFault(header!, context.Settings)) is { } fault
            ? new Arrival(subject, null, Unreadable: new Reason(CodeOf(fault), fault.Field, fault.Detail, "OSC-106", null))
            : new Arrival(subject, message, new Received(decoded, message!, subject));
    }

    private static ReasonCode CodeOf(MessageFault fault) =>
        fault.Kind == FaultKind.Integrity ? ReasonCode.Integrity : ReasonCode.Malformed;

    [Requirement("DR-21")]
    private static MessageFault? FooterFault(EmpHeader header, CheckerSettings settings) => header.Integrity switch
    {
        IntegrityKind.None when !settings.AcceptNoFooter => new(FaultKind.Integrity, "footer", "the message has no check value"),
        IntegrityKind.Application when !settings.AcceptApplicationFooter =>
            new(FaultKind.Integrity, "footer", "the message has an application check value, and the settings ask for a CRC"),
        _ => null,
    };
}
