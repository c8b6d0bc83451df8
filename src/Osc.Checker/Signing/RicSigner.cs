using System.Buffers.Binary;
using System.Text;

namespace Osc.Checker;

/// <summary>The only code that computes a RIC. It takes the proof that every check has passed.</summary>
[Requirement("OSC-18")]
internal sealed class RicSigner(RicSettings settings)
{
    // All zeros says that there is no checker, and all ones that the message is not yet signed.
    private const uint InPlaceOfReserved = 0x5A5A5A5A;

    private readonly Crc32Algorithm _crc = AlgorithmOf(settings);

    public static Crc32Algorithm AlgorithmOf(RicSettings ric) => new(ric.Polynomial, ric.Initial, ric.FinalXor, ric.Reflected);

    /// <summary>The check text uses nine entries of the CRC's table, so each entry is also compared with one made anew.</summary>
    [Requirement("OSC-107", "known-answers")]
    public void TestKnownAnswer()
    {
        Crc32Algorithm fresh = AlgorithmOf(settings);
        SelfCheck.That(
            _crc.Compute(KnownAnswers.CheckText) == settings.Check
                && Enumerable.Range(0, 256).All(value => _crc.Compute([(byte)value]) == fresh.Compute([(byte)value])),
            "the RIC CRC failed its known-answer test");
    }

    [Requirement("DR-18")]
    [Requirement("DR-30")]
    public Release Release(Case.Passed passed)
    {
        Case c = passed.Case;
        DecodedMessage decoded = c.Received.Decoded;
        Recipient to = c.Train!.IsEnforcing ? Recipient.Bos : Recipient.Cad;
        if (to == Recipient.Cad && !c.IsSignedForCad)
        {
            return new Release(to, decoded.Emp.Bytes.ToArray(), null);
        }

        byte[] body = decoded.Emp.Body.ToArray();
        if (decoded.UniquenessIndex is { } field)
        {
            WriteIndex(body.AsSpan(field.Offset, field.Width), c.UniquenessIndex!.Value);
        }

        uint ric = Compute(c.Received.Header, body);
        BinaryPrimitives.WriteUInt32BigEndian(body.AsSpan(decoded.RicOffset!.Value), ric);
        return new Release(to, decoded.Emp.WithBody(body), ric);
    }

    // A field that is narrower than the index takes its low bytes, and so wraps round.
    private static void WriteIndex(Span<byte> field, uint index)
    {
        Span<byte> whole = stackalloc byte[sizeof(ulong)];
        BinaryPrimitives.WriteUInt64BigEndian(whole, index);
        whole[^field.Length..].CopyTo(field);
    }

    /// <param name="body">With its RIC field all ones.</param>
    private uint Compute(EmpHeader header, ReadOnlySpan<byte> body)
    {
        uint register = _crc.Append(_crc.Start, settings.Secret.AsSpan());
        if (settings.CoversType)
        {
            register = _crc.Append(register, [(byte)(header.Type >> 8), (byte)(header.Type & 0xFF)]);
        }

        if (settings.CoversDestination)
        {
            register = _crc.Append(register, Encoding.ASCII.GetBytes(header.Destination.Text.ToLowerInvariant() + '\0'));
        }

        uint ric = _crc.Finish(_crc.Append(register, body));
        return ric is uint.MinValue or uint.MaxValue ? InPlaceOfReserved : ric;
    }
}
