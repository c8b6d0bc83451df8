using System.Text.Json;
using System.Text.Json.Nodes;
using Osc.Files;

namespace Osc.Messages.Tests;

public class ProfileTests
{
    // Stores name the profile in force by its fingerprint, and a profile that extends a built-in one depends on it.
    [Theory]
    [InlineData("reference", "f077d129e76ff51b73845947ed39ad42ba9a2ac2205e3d06703a72fafc36d507")]
    [InlineData("back-office", "5e61bd61d4dac69d7b5e5b357fe4c72cb5542d9a7aa82b3a4d77741cc77708a2")]
    public void A_built_in_profile_never_changes(string name, string fingerprint) =>
        Assert.Equal(fingerprint, Profile.Load(name).Fingerprint);

    [Fact]
    public void The_fingerprint_follows_the_content_and_not_how_it_was_saved()
    {
        using var folder = new TempFolder();
        string resaved = "// ours\r\n" + Profile.Reference.Source.ReplaceLineEndings("\r\n\t");
        var loaded = Profile.Load(folder.Write(
            "p.json", [.. System.Text.Encoding.Unicode.Preamble, .. System.Text.Encoding.Unicode.GetBytes(resaved)]));
        Assert.Equal((Profile.Reference.Fingerprint, resaved), (loaded.Fingerprint, loaded.Source));
        Assert.NotEqual(
            loaded.Fingerprint,
            Profile.Parse(resaved.Replace("\"max\": 64", "\"max\": 63", StringComparison.Ordinal), "p").Fingerprint);
    }

    [Fact]
    [Requirement("DR-44")]
    public void A_profile_without_any_one_examined_field_is_refused_and_without_any_other_still_works()
    {
        Profile second = Profiles.Load(Profiles.Second);
        HashSet<string> examined = [.. FieldTable.Of(second).SelectMany(table => table.Rows).Where(row => row.IsExamined).Select(
            row => row.Path.Split('.')[^1])];
        int count = NamedFields(JsonNode.Parse(second.Source)).Count();
        Assert.Equal(68, count);
        for (int i = 0; i < count; i++)
        {
            JsonNode file = JsonNode.Parse(second.Source)!;
            JsonNode field = NamedFields(file).ElementAt(i);
            string name = (string)field["name"]!;
            bool needed = examined.Contains(name) && field.GetPath() != "$.groups.position[2]"; // no bulletin's speedMph
            field["name"] = "renamed";
            var profile = Profile.Check(file.ToJsonString(), "test", out IReadOnlyList<string> faults);
            Assert.Equal((name, needed), (name, profile is null));
            Assert.All(faults, fault => Assert.EndsWith($"{name} is missing, and a check needs it", fault));
        }
    }

    [Fact]
    [Requirement("DR-44")]
    public void Every_fault_is_listed() => Assert.Equal(
        [
            "02022: the field subdivision must be a whole uint whose min and max lie within 0 to 9999",
            "02052.fields[0] (authority).type: unknown value \"unit\"; did you mean \"uint\"?",
            "02052: the field child is missing, and a check needs it",
            "the message 02080 is missing, and the checker needs it",
            "types.P999: the profile has no such message",
            "02003 and 02011 share the type number 2011",
        ],
        Profiles.FaultsOf(Profiles.Extending("""
            'types':{'2080':null,'02003':2011,'P999':1},
            'messages':[
              {'message':'02052','fields':[{'name':'authority','type':'unit','bytes':4},{'use':'ack'}]},
              {'message':'02022','fields':[{'name':'subdivision','type':'uint','bytes':2}]}]
            """)));

    [Theory]
    [Requirement("DR-44")]
    [InlineData(
        "ptceaId",
        "{'name':'authority','type':'uint','bytes':5},{'name':'child','type':'uint','bytes':2,'min':1}",
        "authority must be")]
    [InlineData(
        "ptceaId", "{'name':'authority','type':'uint','bytes':4},{'name':'child','type':'uint','bytes':2}", "child must be")]
    [InlineData("bulletin", "{'name':'bulletin','type':'uint','bytes':4,'decimals':1}", "bulletin must be a whole uint")]
    [InlineData("bulletin", "{'name':'bulletin','type':'int','bytes':4}", "bulletin must be a whole uint")]
    [InlineData("ric", "{'name':'ric','type':'uint','bytes':3}", "ric must be a crc")]
    [InlineData("ric", "{'name':'ric','type':'uint','bytes':4,'min':1}", "ric must be a crc")]
    [InlineData("train", "{'name':'train','type':'text','lengthBytes':1}", "max is at most 30")]
    [InlineData("uncertainty", "{'name':'uncertaintyFt','type':'uint','bytes':7}", "uint of feet")]
    [InlineData("violationCleared", "{'name':'reason','type':'uint','bytes':1,'max':3}", "no values but 1, 2, 3")]
    [InlineData("systemState", "{'use':'train'},{'name':'state','type':'enum','values':{'1':'asleep'}}", "no words but")]
    [InlineData(
        "subdivisions", "{'name':'subdivisions','type':'list','fields':[{'use':'subdivision'}]}", "must hold plain values")]
    public void A_field_with_values_that_a_check_cannot_hold_is_refused(string group, string fields, string fault) =>
        Assert.All(
            Profiles.FaultsOf(Profiles.Extending($"'groups':{{'{group}':[{fields}]}}")), found => Assert.Contains(fault, found));

    [Theory]
    [Requirement("DR-44")]
    [InlineData("{'name':'a','type':'uint'}", "\"bytes\" is missing")]
    [InlineData("{'type':'crc'}", "\"name\" is missing")]
    [InlineData("{'name':'a b','type':'crc'}", "a name is")]
    [InlineData("{'name':'a','type':'uint','bytes':1,'max':256}", "256 is outside the range 0 to 255")]
    [InlineData("{'name':'a','type':'uint','bytes':1,'min':5,'max':4}", "5 is outside the range 0 to 4")]
    [InlineData("{'name':'a','type':'uint','bytes':1,'max':4,'default':5}", "5 is out of range")]
    [InlineData("{'name':'a','type':'uint','bytes':1,'lengthBytes':1}", "unknown key")]
    [InlineData("{'name':'a','type':'text'}", "give one of")]
    [InlineData("{'name':'a','type':'enum','values':{'256':'big'}}", "from 0 to 255")]
    [InlineData("{'name':'a','type':'flag','values':{'1':true}}", "one for true")]
    [InlineData("{'name':'a','type':'list','fields':[]}", "at least one field")]
    [InlineData("{'name':'a','type':'crc'},{'name':'A','type':'crc'}", "clashes")]
    [InlineData("{'name':'a','type':'crc'},{'name':'a.b','type':'crc'}", "clashes")]
    [InlineData("{'name':'Footer','type':'crc'}", "needs another name")]
    [InlineData("{'use':'trian'}", "did you mean \"train\"")]
    public void An_inconsistent_field_is_refused(string fields, string fault) =>
        Assert.Contains(fault, Assert.Single(Profiles.FaultsOf(Profiles.WithFields(fields))));

    [Theory]
    [InlineData(
        "'groups':{'train':[{'use':'train'},{'use':'train'},{'use':'train'},{'use':'train'}]}", "does a group use itself")]
    [InlineData("'messages':[{'message':'P1','fields':[]}]", "P1: has no type number")]
    [InlineData("'messages':[{'message':9,'fields':[]},{'message':'00009','fields':[]}]", "given twice")]
    [InlineData("'messages':[{'message':9,'as':'02011','fields':[{'use':'train'}]}]", "00009: the field passed is missing")]
    [InlineData("'messages':[{'message':9,'as':'02999','fields':[]}]", "must name a message of the checker")]
    [InlineData(
        "'messages':[{'message':9,'as':2003,'locomotiveField':'train','fields':[{'use':'train'}]}]", "of type locomotive")]
    [InlineData("'mesages':[]", "did you mean \"messages\"")]
    public void An_inconsistent_profile_is_not_loaded(string members, string fault) =>
        Assert.Contains(fault, Assert.Throws<InputException>(() => Profile.Parse(Profiles.Extending(members), "test")).Message);

    [Theory]
    [InlineData("'type':'int','bytes':2,'decimals':1", "-1.5", "FFF1")]
    [InlineData("'type':'uint','bytes':7", "72057594037927935", "FFFFFFFFFFFFFF")]
    [InlineData("'type':'text','bytes':4", "'a b'", "61206220")]
    [InlineData("'type':'text','terminated':true", "'ab'", "616200")]
    [InlineData("'type':'text','lengthBytes':2", "'ab'", "00026162")]
    [InlineData("'type':'flag','values':{'89':true,'78':false}", "false", "4E")]
    [InlineData("'type':'locomotive'", "'UP 5560'", "55502020202035353630")]
    [InlineData("'type':'time'", "'2026-12-31T23:59:58Z'", "20261231235958")]
    [InlineData("'type':'seconds'", "'2026-03-02T08:00:00Z'", "69A54380")]
    [InlineData("'type':'milepost','bytes':3", "'12.5'", "01E848")]
    [InlineData("'type':'float'", "1.5", "3FC00000")]
    [InlineData("'type':'float'", "'Infinity'", "7F800000")]
    [InlineData("'type':'bytes','bytes':2", "'00FF'", "00FF")]
    [InlineData("'type':'optional','fields':[{'name':'b','type':'flag'}]", "{'b':true}", "0101")]
    public void Each_type_has_its_bytes(string type, string value, string hex)
    {
        DecodedMessage decoded =
            Logs.Bos($"'type':9000,'a':{value}", Profile.Parse(Profiles.WithFields($"{{'name':'a',{type}}}"), "test"));
        using var explained = JsonDocument.Parse(EmpJson.Line(decoded));
        Assert.Equal(hex, Convert.ToHexString(decoded.Emp.Body.Span));
        Assert.Equal(Logs.Json(value), explained.RootElement.GetProperty("bos").GetProperty("a").GetRawText());
        Assert.Equal(FaultKind.UncheckedType, decoded.Fault?.Kind);
    }

    [Fact]
    public void The_ric_and_the_index_are_found_wherever_a_profile_puts_them()
    {
        Profile second = Profiles.Load(Profiles.Second);
        DecodedMessage list = Logs.Bos("'type':1022,'bulletins':[{}],'authorities':[{},{}]", second);
        Assert.Equal((4 + 4 + 1 + 9 + 4, new BodyField(22 + 4 + 1 + (2 * 14), 3)), (list.RicOffset, list.UniquenessIndex));
        DecodedMessage authority = Logs.Bos("'type':1051,'segments':[{'toOffsetFt':10.5}]", second);
        Assert.Equal<(int, int, int?)>(
            (7051, 3, 1051), (authority.Header!.Type, authority.Header.Version, authority.CheckedType));
        Assert.Equal(10.5m, ((MovementAuthority)authority.Message!).Conversions[0].ToOffset.Feet);
    }

    private static IEnumerable<JsonNode> NamedFields(JsonNode? node) => node switch
    {
        JsonArray list => list.SelectMany(NamedFields),
        JsonObject members => members.SelectMany(member => NamedFields(member.Value))
            .Concat(members["type"] is not null && members["name"] is not null ? [node] : []),
        _ => [],
    };
}
