using System.IO.Hashing;

namespace Osc.Checker;

/// <summary>An EMP message that has been decoded, with its header.</summary>
internal sealed record Received(DecodedMessage Decoded, BosMessage Message, Subject Subject)
{
    public const int RicLength = sizeof(uint);

    public EmpHeader Header => Decoded.Header!;

    /// <summary>The sender of a 02xxx message, or the addressee of a 01xxx.</summary>
    public Locomotive? Locomotive { get; } = Message is OtherLocomotiveMessage
        ? Decoded.Header!.Source.Locomotive
        : Decoded.Locomotive;

    public Stamp Stamp { get; } =
        new(Message.Type, Subject.MessageTime, Decoded.Header!.Number, Crc32.HashToUInt32(Decoded.Emp.Body.Span));

    public Train? FindSendersTrain(Ledger ledger) => Locomotive is { } sender ? ledger.FindLive(sender) : null;

    /// <summary>Whether this has the destination and, but for the RIC, the body of a message that was released.</summary>
    public bool Repeats(ReadOnlyMemory<byte> released)
    {
        var earlier = EmpMessage.Read(released);
        SelfCheck.That(earlier.Fault is null, "a stored PTCEA message is damaged");
        ReadOnlySpan<byte> then = earlier.Body.Span;
        ReadOnlySpan<byte> now = Decoded.Emp.Body.Span;
        int ric = Decoded.RicOffset!.Value;
        return earlier.Header!.Destination.Text.Equals(Header.Destination.Text, StringComparison.OrdinalIgnoreCase)
            && then.Length == now.Length
            && then[..ric].SequenceEqual(now[..ric])
            && then[(ric + RicLength)..].SequenceEqual(now[(ric + RicLength)..]);
    }
}
