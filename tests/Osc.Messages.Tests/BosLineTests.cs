using System.Text;
using System.Text.Json;
using CsCheck;

namespace Osc.Messages.Tests;

public class BosLineTests
{
    private const string Segment =
        "{'subdivision':101,'track':'Main','from':'A1.5X','to':5,'fromBlock':1001,'fromOffsetFt':7920,'toBlock':1002}";

    [Fact]
    public void The_reference_01051_is_these_bytes()
    {
        DecodedMessage decoded = Logs.Bos(
            $"'type':1051,'loco':'xrr 1001','train':'Q1','authority':5001,'child':2,'kind':'Joint',"
            + $"'segments':[{Segment}],'afterArrivalOf':['z']");
        Assert.Equal(
            "025131" + "00001389" + "0002" + "01" + "03" + "00" + "00"
            + "0001" + "0065" + "044D61696E" + "00003A98" + "0141" + "0158" + "0000C350" + "00" + "00"
            + "000003E9" + "00001EF0" + "000003EA" + "00000000" + "00"
            + "01017A" + "00" + "00" + "FFFFFFFF",
            Convert.ToHexString(decoded.Emp.Body.Span));
        Assert.Equal(
            new EmpHeader(1051, 1, 1, 1772438400, EmpAddress.Parse("xrr.b:bos"), EmpAddress.Parse("xrr.l.xrr.1001:itc")),
            decoded.Header);
    }

    [Fact]
    public void A_message_for_a_train_with_no_locomotive_has_an_empty_destination()
    {
        DecodedMessage decoded = Logs.Bos("'type':'01043','train':'Q1','bulletin':7");
        Assert.Equal((new BulletinCancellation("Q1", 7), AddressKind.Empty), (decoded.Message, decoded.Header!.Destination.Kind));
        Assert.Null(decoded.Locomotive);
    }

    [Fact]
    public void A_line_written_again_later_has_the_same_body()
    {
        Profile second = Profiles.Load(Profiles.Second);
        Assert.Equal(
            Logs.Bos("'type':1043", second).Emp.Body.ToArray(),
            Logs.Bos("'type':1043,'messageTime':'2027-01-01T00:00:00Z'", second).Emp.Body.ToArray());
    }

    [Fact]
    public void The_envelope_and_the_ric_can_be_set()
    {
        DecodedMessage decoded = Logs.Bos("""
            'type':'01043','ric':'0badF00d','messageNumber':99,'messageTime':'2026-03-02T07:00:00Z','footer':'application',
            'footerValue':'12345678','source':'up.b:itc.bos1','destination':'up.l.sp.12:itc','loco':'SP 12 of UP'
            """.ReplaceLineEndings(""));
        Assert.Equal(
            (99u, 1772434800u, IntegrityKind.Application),
            (decoded.Header!.Number, decoded.Header.Time, decoded.Header.Integrity));
        Assert.Equal((0x12345678u, "up.b:itc.bos1"), (decoded.Emp.Footer, decoded.Header.Source.Text));
        Assert.Equal("0BADF00D", Convert.ToHexString(decoded.Emp.Body.Span[decoded.RicOffset!.Value..]));
        Assert.Equal(new Locomotive("UP", "SP", 12), decoded.Locomotive);
        Assert.Null(Logs.Bos("'type':2003,'messageTime':0").Header!.SentAt);
        Assert.Equal(FaultKind.Integrity, Logs.Bos("'type':2003,'footerValue':0").Fault?.Kind);
    }

    [Theory]
    [Requirement("OSC-17", "format")]
    [InlineData("'type':2052,'child':0", "child")]
    [InlineData("'type':2052,'ack':8", "ack")]
    [InlineData("'type':1053,'crewAction':2", "crewAction")]
    [InlineData("'type':1053,'scac':'X'", "scac")]
    [InlineData("'type':1053,'subdivisions':[1,10000]", "subdivisions[1]")]
    [InlineData("'type':1051,'segments':[]", "segments")]
    [InlineData("'type':1051,'kind':4", "kind")]
    [InlineData("'type':1051,'authorityType':12", "authorityType")]
    [InlineData("'type':1051,'segments':[{},{'toBlock':999}]", "segments[1].toBlock")]
    [InlineData("'type':1051,'segments':[{}],'stopShort':{'subdivision':10000}", "stopShort.subdivision")]
    [InlineData("'type':2080,'rear':{'track':'123456789012345678901234567890123'}", "rear.track")]
    [InlineData("'type':2003,'train':'1234567890123456789012345678901'", "train")]
    [InlineData("'type':2003,'train':'Zoë'", "train")]
    [InlineData("'type':2003,'source':'nowhere'", "source")]
    public void A_value_out_of_range_is_encoded_and_then_malformed(string members, string field)
    {
        MessageFault? fault = Logs.Bos(members).Fault;
        Assert.Equal((FaultKind.Malformed, field), (fault?.Kind, fault?.Field));
    }

    [Theory]
    [InlineData("'type':2052,'child':65536", "bos: child: 65536 cannot be encoded")]
    [InlineData("'type':2052,'authority':-1", "bos: authority: -1 cannot be encoded")]
    [InlineData("'type':1051,'segments':[{'toOffsetFt':1.5}]", "bos.segments[0].toOffsetFt: 1.5 cannot be encoded")]
    [InlineData("'type':1051,'segments':[{'subdivision':70000}]", "bos: segments[0].subdivision: 70000")]
    [InlineData("'type':1051,'segments':[{'to':'1.23456'}]", "is no milepost")]
    [InlineData("'type':1051,'kind':'jont'", "did you mean \"joint\"")]
    [InlineData("'type':1051,'restrictedSped':true", "did you mean \"restrictedSpeed\"")]
    [InlineData("'type':1053,'scac':'ABCDE'", "cannot be encoded")]
    [InlineData("'type':1041,'expires':'2026-03-02T08:00:00.5Z'", "whole seconds")]
    [InlineData("'type':2003,'loco':'XRR 1234567'", "is no locomotive")]
    [InlineData("'type':2003,'loco':'XRR 1','source':'xrr.l.xrr.2:itc'", "is not the locomotive of the address")]
    [InlineData("'type':2003,'messageTime':'1969-01-01T00:00:00Z'", "from 1970 to 2106")]
    [InlineData("'type':1052", "the profile has no message \"01052\"")]
    [InlineData("'train':'Q1'", "\"type\" is missing")]
    public void A_value_that_cannot_be_encoded_is_a_bad_line(string members, string cause) =>
        Assert.Contains(cause, Logs.Cause($"'bos':{{{members}}}"));

    [Theory]
    [InlineData("12.5")]
    [InlineData("'0012.500'")]
    [InlineData("' MP 12.5'")]
    public void A_milepost_is_read_as_people_write_it(string milepost) => Assert.Equal(
        new Track.Location(101, "MAIN", new(125_000)),
        Assert.IsType<Rollup>(
            Logs.Bos($"'TYPE':'2050','From':{{'subdivision':'101','track':' MAIN ','mp':{milepost}}}").Message).From);

    [Fact]
    public void A_decoded_message_encodes_to_the_same_bytes() => Gen.Select(Generated.Bos, Generated.Envelope).Holds(
        ((BosMessage Message, Envelope Envelope) sent) =>
        {
            byte[] bytes = Profile.Reference.Encode(sent.Message, sent.Envelope);
            using var explained = JsonDocument.Parse(EmpJson.Line(Profile.Reference.Decode(bytes)));
            var bos = new Files.JsonItem(explained.RootElement.GetProperty("bos"), "bos");
            Assert.Equal(bytes, BosJson.Encode(bos, Profile.Reference, sent.Envelope.Number, sent.Envelope.Time));
        },
        400);

    [Fact]
    public void Encoding_a_log_changes_no_line_number_and_no_input() => Assert.All(Logs.Acceptance, path =>
    {
        (string Text, BadLine? Fault)[] encoded = [.. TrafficLog.Encode(File.OpenRead(path), Profile.Reference)];
        LogLine[] before =
            Logs.Read(File.ReadAllBytes(path)), after = Logs.Read(string.Join('\n', encoded.Select(line => line.Text)));
        Assert.DoesNotContain(
            encoded, line => line.Fault is not null || line.Text.Contains("\"bos\":", StringComparison.Ordinal));
        Assert.Equal(
            before.Select(line => (line.Line, Logs.Content(line))), after.Select(line => (line.Line, Logs.Content(line))));
    });

    [Fact]
    public void Encoding_keeps_a_bad_line_as_it_was()
    {
        string bad = Logs.Json($"{{'at':'{Logs.At}','bos':{{'type':2052,'child':65536}}}}");
        (string text, BadLine? fault) =
            Assert.Single(TrafficLog.Encode(new MemoryStream(Encoding.UTF8.GetBytes(bad)), Profile.Reference));
        Assert.Equal((bad, 1), (text, fault?.Line));
    }
}
