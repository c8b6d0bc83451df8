using System.Diagnostics.CodeAnalysis;

namespace Osc.Messages;

/// <summary>A big-endian field's place in a message body.</summary>
public readonly record struct BodyField(int Offset, int Width);

/// <summary>What a profile made of some bytes: a message for the checker or a fault, never both.</summary>
public sealed class DecodedMessage
{
    internal DecodedMessage(EmpMessage emp, MessageLayout? layout, MessageFault fault) =>
        (Emp, Layout, Fault) = (emp, layout, fault);

    internal DecodedMessage(EmpMessage emp, MessageLayout layout, Row row)
    {
        (Emp, Layout, Row) = (emp, layout, row);
        Message = layout.Binding?.Read(row);
        Fault = Message is null
            ? new(FaultKind.UncheckedType, "type", $"the checker has no rule for message {layout.Name}")
            : null;
    }

    public EmpMessage Emp { get; }

    /// <summary>There even beside a fault, where the bytes hold one at all.</summary>
    public EmpHeader? Header => Emp.Header;

    public MessageFault? Fault { get; }

    public BosMessage? Message { get; }

    [MemberNotNullWhen(true, nameof(Message), nameof(Header))]
    [MemberNotNullWhen(false, nameof(Fault))]
    public bool IsValid => Fault is null;

    /// <summary>
    /// The report's number for the type in the header, even beside a fault. Null where no rule reads that type.
    /// </summary>
    public ushort? CheckedType => Layout?.Binding?.Type;

    /// <summary>The profile's name for the type in the header, as in <c>01051</c> or <c>P301</c>.</summary>
    public string? Name => Layout?.Name;

    /// <summary>The profile's title for the type in the header, as in <c>Movement Authority Dataset</c>.</summary>
    public string? Title => Layout?.Title;

    /// <summary>
    /// The destination of a 01xxx message and the source of a 02xxx, where that is a locomotive. For a message that the
    /// profile lets a back office forward, it is then the one in the body.
    /// </summary>
    public Locomotive? Locomotive => Layout switch
    {
        { LocomotiveField: { } unit } when Row is not null && Header!.Source.IsBackOffice =>
            LocomotiveField.LocomotiveOf(Row[unit]),
        { IsFromLocomotive: true } => Header!.Source.Locomotive,
        { Binding: not null } => Header!.Destination.Locomotive,
        _ => null,
    };

    /// <summary>Where the four bytes of the RIC start in the body of a valid 01xxx message.</summary>
    public int? RicOffset => Message is OfficeMessage ? Row![MessageLayout.RicField].Offset : null;

    /// <summary>Where the uniqueness index lies in the body of a valid 01021 or 01022.</summary>
    public BodyField? UniquenessIndex => Message is OfficeSegmentPoll or CurrentDatasetList
        ? new(
            Row![MessageLayout.UniquenessIndexField].Offset,
            ((NumberField)Row.Layout.Find(MessageLayout.UniquenessIndexField)!).Width)
        : null;

    internal MessageLayout? Layout { get; }

    internal Row? Row { get; }
}
