using System.Text;
using System.Text.Json;
using System.Xml.Linq;
using Osc.Files;
using Osc.Track;

namespace Osc.Messages.Tests;

public class OfficeMessageTests
{
    private static readonly AuthorityRequest Request = new(
        5001, "Q101", AuthorityKind.Exclusive, [new Segment(101, "Main", new(10_000), new("A", 55_000, ""))], false, true,
        new Conditions(["Z1", "Z2"], [], null));

    [Fact]
    public void Every_message_round_trips_through_json_and_xml()
    {
        var types = new HashSet<Type>();
        Generated.Office.Holds(
            message =>
            {
                byte[] json = OfficeJson.ToUtf8(message);
                using var document = JsonDocument.Parse(json);
                byte[] xml =
                    Encoding.UTF8.GetBytes(ToXml(message is CadMessage ? "cad" : "manager", document.RootElement).ToString());
                Assert.Equal(message, message is CadMessage ? OfficeJson.ReadCad(json) : OfficeJson.ReadManager(json));
                Assert.Equal(message, message is CadMessage ? OfficeXml.ReadCad(xml) : OfficeXml.ReadManager(xml));
                types.Add(message.GetType());
            },
            400);
        Assert.Equal(typeof(Input).Assembly.GetTypes().Count(
            type => type.BaseType == typeof(CadMessage) || type.BaseType == typeof(ManagerMessage)), types.Count);
    }

    [Theory]
    [InlineData("""
        <?xml version="1.0"?><!-- a remark -->
        <cad xmlns="urn:railroad" type="authority" authority="5001" train="Q101" kind="exclusive" restrictedSpeed="true">
          <segments><segment subdivision="101" track="Main" from="1" to="A5.5"/></segments>
          <afterArrivalOf><train>Z1</train><train>Z2</train></afterArrivalOf><doNotFoulAheadOf/>
        </cad>
        """)]
    [InlineData("""
        <CAD><Type>authority</Type><authority>5001</authority><train> Q101 </train><kind>exclusive</kind>
          <segments><subdivision>101</subdivision><track><![CDATA[Main]]></track><from>1</from><to>A5.5</to></segments>
          <afterArrivalOf>Z1</afterArrivalOf><restrictedSpeed>true</restrictedSpeed><afterArrivalOf>Z2</afterArrivalOf>
        </CAD>
        """)]
    public void Xml_may_use_attributes_and_either_form_of_list(string xml) =>
        Assert.Equal(Request, OfficeXml.ReadCad(Encoding.UTF8.GetBytes(xml)));

    [Theory]
    [InlineData("<!DOCTYPE cad [<!ENTITY t 'Q1'>]><cad type='train-termination' train='&t;'/>", "DTD is refused")]
    [InlineData("<cad type='train-termination' train='Q1'><train>Q2</train></cad>", "given twice")]
    [InlineData("<cad type='train-termination' train='Q1'>Q2</cad>", "text beside")]
    [InlineData("<cad type='active-trains'><trains>Q1<train>Q2</train></trains></cad>", "text beside")]
    [InlineData("<manager type='train-termination' train='Q1'/>", "must be <cad>")]
    [InlineData("<cad><a><a><a><a><a><a><a><a><a><a/></a></a></a></a></a></a></a></a></a></cad>", "nested deeper")]
    [InlineData("<cad type='train-termination'", "not valid XML")]
    [InlineData("", "not valid XML")]
    public void Xml_that_cannot_be_used_names_its_cause(string xml, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => OfficeXml.ReadCad(Encoding.UTF8.GetBytes(xml))).Message);

    [Fact]
    public void An_external_entity_is_not_read()
    {
        using var folder = new TempFolder();
        string xml = $"<!DOCTYPE cad [<!ENTITY t SYSTEM '{new Uri(folder.Write("train.txt", "Q1"))}'>]>"
            + "<cad type='train-termination'><train>&t;</train></cad>";
        Assert.Equal(
            "XML with a DTD is refused",
            Assert.Throws<InputException>(() => OfficeXml.ReadCad(Encoding.UTF8.GetBytes(xml))).Message);
    }

    [Theory]
    [InlineData(
        "'type':'train-activation','train':'Q1','subdivisions':[1],'lengthFt':0",
        "cad.lengthFt: a train's length must be above 0")]
    [InlineData(
        "'type':'train-activation','train':'Q1','subdivisions':[10000],'lengthFt':1", "cad.subdivisions[0]: 10000 is outside")]
    [InlineData("'type':'train-termination','train':''", "1 to 30 printable")]
    [InlineData("'type':'train-termination','train':'Q\\u001B[2J'", "\"Q\\u001B[2J\" is not 1 to 30 printable")]
    [InlineData("'type':'train-termination','train':'1234567890123456789012345678901'", "1 to 30 printable")]
    [InlineData("'type':'train-termination','train':'Q1','authority':1", "unknown key \"authority\"")]
    [InlineData("'type':'train-termination','type':'protection-release','train':'Q1'", "given twice")]
    [InlineData("'type':'authority','authority':1,'train':'Q1','kind':'joint','segments':[]", "at least one segment")]
    [InlineData("'type':'authority-confirmation','authority':1,'child':0,'train':'Q1'", "cad.child: 0 is outside")]
    [InlineData("'type':'block-entry','train':'Q1'", "\"granted\" is missing")]
    [InlineData("'type':'bulletin','bulletin':1,'bulletinType':8", "8 is not one of 5, 6, 7, 10")]
    [InlineData("'type':'bulletin','bulletin':1,'bulletinType':6,'expires':'2026-03-02T08:00:00.1Z'", "whole seconds")]
    [InlineData("'type':'bulletin','bulletin':1,'bulletinType':6,'effective':'2026-03-02T08:00:00'", "has no zone")]
    [InlineData("'type':'ptcea'", "unknown value \"ptcea\"")]
    public void A_cad_value_that_the_wire_cannot_carry_is_refused(string members, string cause) =>
        Assert.Contains(cause, Logs.Cause($"'cad':{{{members}}}"));

    [Fact]
    public void A_bulletin_leaves_out_the_same_things_in_cad_and_bos_lines() => Assert.Equal(
        ((CadBulletin)Logs.Entry("'cad':{'type':'bulletin','bulletin':1,'bulletinType':7}").Input).Terms,
        ((BulletinDataset)Logs.Bos("'type':1041,'bulletin':1,'bulletinType':7").Message!).Terms);

    private static XElement ToXml(string name, JsonElement value) => new(name, value.ValueKind switch
    {
        JsonValueKind.Object => value.EnumerateObject().Select(member => ToXml(member.Name, member.Value)),
        JsonValueKind.Array => value.EnumerateArray().Select(entry => ToXml("item", entry)),
        _ => (object)value.ToString(),
    });
}
