using CsCheck;

namespace Osc.Messages.Tests;

public class CodecProperties
{
    private static readonly Gen<(BosMessage Message, Envelope Envelope)> Sent = Gen.Select(Generated.Bos, Generated.Envelope);

    [Theory]
    [InlineData("reference")]
    [InlineData("docs/profiles/forwarded.json")]
    public void Every_message_round_trips(string name)
    {
        var profile = Profiles.Load(name);
        var types = new HashSet<ushort>();
        Sent.Holds(
            sent =>
            {
                DecodedMessage decoded = profile.Decode(profile.Encode(sent.Message, sent.Envelope));
                Assert.Null(decoded.Fault);
                Assert.Equal(sent.Message, decoded.Message);
                Assert.Equal(sent.Envelope.Locomotive, decoded.Locomotive);
                Assert.Equal((sent.Envelope.Number, sent.Envelope.Time), (decoded.Header!.Number, decoded.Header.SentAt));
                types.Add(sent.Message.Type);
            },
            600);
        Assert.Equal(Binding.All.Select(binding => binding.Type).Order(), types.Order());
    }

    [Fact]
    [Requirement("OSC-106")]
    public void No_message_with_a_changed_bit_is_valid() => Sent.Holds(
        sent =>
        {
            byte[] bytes = Profile.Reference.Encode(sent.Message, sent.Envelope);
            for (int bit = 0; bit < 8 * bytes.Length; bit++)
            {
                bytes[bit / 8] ^= (byte)(1 << (bit % 8));
                Assert.Null(Profile.Reference.Decode(bytes).Message);
                bytes[bit / 8] ^= (byte)(1 << (bit % 8));
            }
        },
        60);

    [Fact]
    [Requirement("OSC-17", "format")]
    public void No_shortened_or_lengthened_body_is_valid_even_under_a_right_crc() => Sent.Holds(sent =>
    {
        var whole = EmpMessage.Read(Profile.Reference.Encode(sent.Message, sent.Envelope));
        byte[] longer = [.. whole.Body.Span, 0];
        foreach (int length in Enumerable.Range(0, longer.Length + 1).Where(length => length != whole.Body.Length))
        {
            DecodedMessage decoded = Profile.Reference.Decode(EmpMessage.Encode(whole.Header!, longer.AsSpan(0, length)));
            Assert.Equal(FaultKind.Malformed, decoded.Fault?.Kind);
            Assert.Equal(whole.Header, decoded.Header);
        }
    });

    [Fact]
    [Requirement("OSC-17", "format")]
    public void A_body_damaged_under_a_right_crc_is_refused_or_means_exactly_its_bytes() => Gen.Select(Sent, Gen.UInt, Gen.Byte)
        .Holds(
        (((BosMessage Message, Envelope Envelope) Sent, uint Place, byte Value) damage) =>
        {
            var whole = EmpMessage.Read(Profile.Reference.Encode(damage.Sent.Message, damage.Sent.Envelope));
            byte[] body = whole.Body.ToArray();
            body[damage.Place % body.Length] = damage.Value;
            DecodedMessage decoded = Profile.Reference.Decode(whole.WithBody(body));
            if (decoded.IsValid)
            {
                Assert.Equal(body, EmpMessage.Read(decoded.Layout!.Encode(decoded.Row!, damage.Sent.Envelope)).Body.ToArray());
            }
            else
            {
                Assert.Equal(FaultKind.Malformed, decoded.Fault.Kind);
                Assert.True(decoded.Fault.Field.Length > 0 && PrintableText.Holds(decoded.Fault.Detail));
            }
        },
        3000);

    [Fact]
    public void Any_bytes_give_a_fault_and_no_exception() => Gen.Byte.Array[0, 80].Holds(
        bytes =>
        {
            Assert.NotNull(Profile.Reference.Decode(bytes).Fault);
            Assert.NotNull(Profile.Reference.Decode((byte[])[EmpMessage.ProtocolVersion, .. bytes]).Fault);
        },
        1000);

    [Fact]
    public void The_ric_is_the_last_four_bytes_and_the_uniqueness_index_the_four_before() => Sent.Holds(sent =>
    {
        DecodedMessage decoded = Profile.Reference.Decode(Profile.Reference.Encode(sent.Message, sent.Envelope));
        int length = decoded.Emp.Body.Length;
        Assert.Equal(sent.Message is OfficeMessage ? length - 4 : null, decoded.RicOffset);
        Assert.Equal(sent.Message.Type is 1021 or 1022 ? new BodyField(length - 8, 4) : null, decoded.UniquenessIndex);
        Assert.True(sent.Message is not OfficeMessage || decoded.Emp.Body.Span is [.., 0xFF, 0xFF, 0xFF, 0xFF]);
    });
}
