using System.Buffers.Binary;

namespace Osc.Checker;

/// <summary>The checks on every EMP message that can be decoded.</summary>
internal static class ReceptionChecks
{
    public static Checklist<Case> All { get; } =
        new(IsBetweenOfficeAndLocomotive, IsOfTheBos, IsNeitherOldNorEarly, RicIsUnfilled);

    [Requirement("DR-21")]
    private static void IsBetweenOfficeAndLocomotive(Case c)
    {
        if (c.Received.Message is OfficeMessage
            && c.Received.Header.Destination.Kind is not (AddressKind.Locomotive or AddressKind.Empty))
        {
            c.Fail(ReasonCode.WrongLocomotive, "destination", $"{c.Received.Header.Destination} is no locomotive");
        }

        if (c.Received is { Message: LocomotiveMessage, Locomotive: null })
        {
            c.Fail(ReasonCode.WrongLocomotive, "source", $"\"{c.Received.Header.Source}\" is no locomotive");
        }
    }

    [Requirement("DR-21")]
    private static void IsOfTheBos(Case c)
    {
        EmpHeader header = c.Received.Header;
        (string field, EmpAddress office) = c.Received.Message is OfficeMessage
            ? ("source", header.Source)
            : ("destination", header.Destination);
        ValueList<string> known = c.Settings.BosAddresses;
        if (!office.IsBackOffice || !(known.IsEmpty || known.Contains(office.Text, StringComparer.OrdinalIgnoreCase)))
        {
            c.Fail(ReasonCode.Malformed, field, $"\"{office}\" is not an address of the BOS");
        }
    }

    /// <summary>A report from the future would shut out every true one until then.</summary>
    [Requirement("DR-21")]
    private static void IsNeitherOldNorEarly(Case c)
    {
        if (c.Received.Header.SentAt is not { } sent)
        {
            c.Fail(ReasonCode.Malformed, "time", "the message has no absolute time, so its age is unknown");
        }
        else if (c.Now - sent > c.Settings.OldestMessage)
        {
            c.Fail(ReasonCode.Stale, "time", $"it was sent at {sent.UtcDateTime:s}Z, more than {c.Settings.OldestMessage} ago");
        }
        else if (sent - c.Now > c.Settings.ClockLead)
        {
            c.Fail(ReasonCode.Malformed, "time",
                $"it is dated {sent.UtcDateTime:s}Z, more than {c.Settings.ClockLead} ahead of the checker");
        }
    }

    [Requirement("DR-21")]
    private static void RicIsUnfilled(Case c)
    {
        DecodedMessage decoded = c.Received.Decoded;
        if (decoded.RicOffset is { } offset
            && BinaryPrimitives.ReadUInt32BigEndian(decoded.Emp.Body.Span[offset..]) is var ric and not uint.MaxValue)
        {
            c.Fail(ReasonCode.Malformed, "ric", $"the RIC field is {ric:X8}, and must come to the checker as FFFFFFFF");
        }
    }
}
