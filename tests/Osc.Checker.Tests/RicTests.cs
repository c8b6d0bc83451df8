using System.Buffers.Binary;
using System.Text;

namespace Osc.Checker.Tests;

/// <summary>The expected RICs come from a bit-by-bit CRC that shares nothing with the checker's table.</summary>
[Requirement("OSC-18")]
public class RicTests
{
    private static readonly byte[] TypeAndDestination = [0x04, 0x1B, .. "xrr.l.xrr.1001:itc"u8, 0];

    [Fact]
    public void The_RIC_is_CRC_32_AUTOSAR_over_type_destination_and_body_and_the_footer_is_computed_again()
    {
        Assert.Equal(0x1697D06Au, Autosar([.. "123456789"u8]));
        (byte[] body, Decision decision) =
            Sign(new RicSettings(), envelope => envelope with { Destination = EmpAddress.Parse("XRR.L.XRR.1001:ITC") });
        uint expected = Autosar([.. TypeAndDestination, .. body]);
        var signed = EmpMessage.Read(decision.Release!.Message);
        Assert.Equal((expected, expected, true),
            (decision.Release.Ric, BinaryPrimitives.ReadUInt32BigEndian(signed.Body.Span[^4..]), signed.CrcIsValid));
        Assert.Equal(body[..^4], signed.Body[..^4].ToArray());
        Assert.EndsWith($"\"sentTo\":\"bos\",\"ric\":\"{expected:X8}\",\"emp\":\"{Convert.ToHexString(signed.Bytes.Span)}\"}}",
            Office.Json(decision));
    }

    [Fact]
    public void The_secret_comes_first_and_type_and_destination_can_be_left_out()
    {
        byte[] secret = Encoding.ASCII.GetBytes("site secret");
        var settings = new RicSettings { Secret = [.. secret], CoversType = false, CoversDestination = false };
        (byte[] body, Decision decision) = Sign(settings);
        Assert.Equal(Autosar([.. secret, .. body]), decision.Release!.Ric);
        Assert.Equal("CRC-32 with polynomial F4ACFB13", settings.ToString());
    }

    [Theory]
    [InlineData(0x00000000u)]
    [InlineData(0xFFFFFFFFu)]
    public void The_two_reserved_values_become_5A5A5A5A(uint reserved)
    {
        // The final XOR is chosen so that this very message comes out as the reserved value.
        uint shift = Sign(new RicSettings()).Decision.Release!.Ric!.Value ^ reserved;
        Assert.Equal(0x5A5A5A5Au,
            Sign(new RicSettings { FinalXor = uint.MaxValue ^ shift, Check = 0x1697D06A ^ shift }).Decision.Release!.Ric);
    }

    [Fact]
    public void An_application_footer_stays_as_it_came()
    {
        Decision decision = Sign(
            new RicSettings(), envelope => envelope with { Integrity = IntegrityKind.Application, Footer = 0xC0FFEE01 }).Decision;
        Assert.Equal(0xC0FFEE01, EmpMessage.Read(decision.Release!.Message).Footer);
    }

    private static (byte[] Body, Decision Decision) Sign(RicSettings ric, Func<Envelope, Envelope>? wrap = null)
    {
        var office = new Office(new CheckerSettings { Ric = ric });
        office.Start(Q);
        office.Send(Request(Q, 1, "MAIN 1>9")).Accepted();
        var envelope = new Envelope(LocoOf(Q), 9, office.Now);
        byte[] bytes = Profile.Reference.Encode(office.Converted(Terms(Q, 1, 1, "MAIN 1>9")), wrap?.Invoke(envelope) ?? envelope);
        return (EmpMessage.Read(bytes).Body.ToArray(), office.Send(new EmpInput(bytes)).Approved());
    }

    private static uint Autosar(byte[] data)
    {
        const uint ReflectedPolynomial = 0xC8DF352F;
        uint crc = uint.MaxValue;
        foreach (byte next in data)
        {
            crc ^= next;
            for (int bit = 0; bit < 8; bit++)
            {
                crc = (crc >> 1) ^ ((crc & 1) * ReflectedPolynomial);
            }
        }

        return ~crc;
    }
}
