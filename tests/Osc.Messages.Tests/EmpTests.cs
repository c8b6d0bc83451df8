using System.Buffers.Binary;
using System.IO.Hashing;
using CsCheck;

namespace Osc.Messages.Tests;

public class EmpTests
{
    private static readonly EmpHeader Header =
        new(2003, 1, 7, 0x69A54380, EmpAddress.Parse("xrr.l.xrr.1:itc"), EmpAddress.Parse("xrr.b:bos"))
        {
            TimeToLive = 16,
            QualityOfService = 0x638,
        };

    private static readonly byte[] Body = [2, (byte)'Q', (byte)'1'];

    // The check values are those of the CRC catalogues.
    [Theory]
    [InlineData(0x04C11DB7, 0xFFFFFFFF, 0xFFFFFFFF, true, 0xCBF43926)] // ISO-HDLC, which is EMP's
    [InlineData(0xF4ACFB13, 0xFFFFFFFF, 0xFFFFFFFF, true, 0x1697D06A)] // AUTOSAR
    [InlineData(0x1EDC6F41, 0xFFFFFFFF, 0xFFFFFFFF, true, 0xE3069283)] // ISCSI
    [InlineData(0x04C11DB7, 0xFFFFFFFF, 0xFFFFFFFF, false, 0xFC891918)] // BZIP2
    [InlineData(0x04C11DB7, 0xFFFFFFFF, 0, false, 0x0376E6E7)] // MPEG-2
    [InlineData(0x814141AB, 0, 0, false, 0x3010BF7F)] // AIXM
    public void A_crc_has_its_check_value(uint polynomial, uint initial, uint finalXor, bool reflected, uint check)
    {
        var crc = new Crc32Algorithm(polynomial, initial, finalXor, reflected);
        Assert.Equal(check, crc.Compute("123456789"u8));
        Assert.Equal(check, crc.Finish(crc.Append(crc.Append(crc.Start, "1234"u8), "56789"u8)));
    }

    [Fact]
    public void A_reflected_crc_takes_its_initial_value_in_normal_form()
    {
        Assert.Equal(0x80000000, new Crc32Algorithm(0x04C11DB7, 1, 0, reflected: true).Compute([]));
        Assert.Equal(0x1697D06Au, Crc32Algorithm.Autosar.Compute("123456789"u8));
    }

    [Fact]
    public void The_envelope_is_laid_out_as_the_standard_says()
    {
        byte[] expected =
        [
            .. Convert.FromHexString("04" + "07D3" + "01" + "09" + "000003" + "00000007" + "69A54380" + "1E" + "0010" + "0638"),
            .. "xrr.l.xrr.1:itc\0xrr.b:bos\0"u8, .. Body, 0, 0, 0, 0,
        ];
        Assert.Equal(WithRightCrc(expected), EmpMessage.Encode(Header, Body));
        Assert.Equal(Header, EmpMessage.Read(expected).Header);
    }

    [Fact]
    public void A_message_may_have_no_variable_header_and_no_time()
    {
        var message = EmpMessage.Read(
            WithRightCrc([.. Convert.FromHexString("0407D301090000030000000700000000" + "00"), .. Body, 0, 0, 0, 0]));
        Assert.Null(message.Fault);
        Assert.Equal((AddressKind.Empty, null), (message.Header!.Source.Kind, message.Header.SentAt));
        Assert.Equal(Body, message.Body.ToArray());
    }

    [Theory]
    [Requirement("OSC-17", "format")]
    [InlineData(0, 3, "protocolVersion", "version 3")]
    [InlineData(3, 2, "messageVersion", "not 2")]
    [InlineData(4, 0x0B, "flags", "encrypted")]
    [InlineData(4, 0x0D, "flags", "compressed")]
    [InlineData(4, 0x19, "flags", "kind 3 is reserved")]
    [InlineData(4, 0x29, "flags", "reserved flags")]
    [InlineData(7, 4, "length", "calls for 55 bytes")]
    [InlineData(22, 0x1B, "source", "\"x\\u001Br.l.xrr.1:itc\" is no EMP address")]
    [InlineData(41, 'q', "destination", "no EMP address")]
    [InlineData(46, 's', "header", "terminated")]
    [InlineData(48, 7, "train", "\\u0007")]
    public void A_wrong_field_is_named(int offset, int value, string field, string detail)
    {
        byte[] bytes = EmpMessage.Encode(Header, Body);
        bytes[offset] = (byte)value;
        DecodedMessage decoded = Profile.Reference.Decode(WithRightCrc(bytes));
        Assert.Equal((FaultKind.Malformed, field), (decoded.Fault?.Kind, decoded.Fault?.Field));
        Assert.Contains(detail, decoded.Fault!.Detail);
        Assert.Equal(offset == 0 ? null : 7u, decoded.Header?.Number);
    }

    [Theory]
    [Requirement("OSC-106")]
    [InlineData(IntegrityKind.Crc, 1u, FaultKind.Integrity)]
    [InlineData(IntegrityKind.None, 1u, FaultKind.Integrity)]
    [InlineData(IntegrityKind.None, 0u, null)]
    [InlineData(IntegrityKind.Application, 1u, null)]
    public void The_footer_is_judged_by_its_kind(IntegrityKind kind, uint footer, FaultKind? fault)
    {
        DecodedMessage decoded = Profile.Reference.Decode(EmpMessage.Encode(Header with { Integrity = kind }, Body, footer));
        Assert.Equal((fault, kind, (ushort)2003), (decoded.Fault?.Kind, decoded.Header!.Integrity, decoded.CheckedType));
    }

    [Fact]
    public void A_message_over_the_limit_is_malformed() => Assert.Contains(
        "more than the limit", EmpMessage.Read(EmpMessage.Encode(Header, new byte[MessageLimits.EmpBytes])).Fault!.Detail);

    [Fact]
    public void A_new_body_gets_a_new_crc_and_keeps_an_application_footer() => Gen.Byte.Array[3].Holds(body =>
    {
        EmpHeader signed = Header with { Integrity = IntegrityKind.Application };
        Assert.Equal(EmpMessage.Encode(Header, body), EmpMessage.Read(EmpMessage.Encode(Header, Body)).WithBody(body));
        Assert.Equal(
            EmpMessage.Encode(signed, body, 0xCAFE), EmpMessage.Read(EmpMessage.Encode(signed, Body, 0xCAFE)).WithBody(body));
    });

    [Fact]
    [Requirement("OSC-106")]
    public void A_damaged_message_cannot_be_given_a_right_crc() =>
        Assert.Throws<InvalidOperationException>(() => EmpMessage.Read(EmpMessage.Encode(Header, Body, 1)).WithBody(Body));

    [Theory]
    [InlineData("", AddressKind.Empty, null)]
    [InlineData("XRR.L.xrr.1001:ITC", AddressKind.Locomotive, "XRR 1001")]
    [InlineData("up.l.5560:a", AddressKind.Locomotive, "UP 5560")]
    [InlineData("ns.l.hclx.936012:itc.vtms", AddressKind.Locomotive, "HCLX 936012 of NS")]
    [InlineData("cccl.l.c.000001:", AddressKind.Locomotive, "C 1 of CCCL")]
    [InlineData("up.b:one.two.Three.FOUR", AddressKind.BackOffice, null)]
    [InlineData("ns.w.123456:78.sm", AddressKind.Wayside, null)]
    [InlineData("csx.v.1234:TMC", AddressKind.VirtualRemote, null)]
    public void An_address_says_what_it_names(string text, AddressKind kind, string? locomotive) =>
        Assert.Equal((kind, locomotive), (EmpAddress.Parse(text).Kind, EmpAddress.Parse(text).Locomotive?.ToString()));

    [Theory]
    [InlineData("up.b")]
    [InlineData(":itc")]
    [InlineData("up:itc")]
    [InlineData("u.b:itc")]
    [InlineData("upupu.b:itc")]
    [InlineData("up.b.1:itc")]
    [InlineData("up.l.up.1234567:itc")]
    [InlineData("up.l.up.:itc")]
    [InlineData("up.l..1:itc")]
    [InlineData("up.l.up.1.2.3:itc")]
    [InlineData("up.l.up.+1:itc")]
    [InlineData("up.w.12345:itc")]
    [InlineData("up.b:itc:1")]
    [InlineData("up.b:it c")]
    [InlineData("üp.b:itc")]
    [InlineData("up.b:12345678901234567890123456789012345678901234567890123456789")]
    public void An_address_outside_the_grammar_is_invalid(string text) =>
        Assert.Equal(AddressKind.Invalid, EmpAddress.Parse(text).Kind);

    private static byte[] WithRightCrc(byte[] message)
    {
        BinaryPrimitives.WriteUInt32BigEndian(message.AsSpan(^4), Crc32.HashToUInt32(message.AsSpan(..^4)));
        return message;
    }
}
