using System.Text.Json;
using CsCheck;
using Json.Schema;

namespace Osc.Messages.Tests;

public class SchemaTests
{
    private static readonly JsonSchema LogSchema = JsonSchema.FromFile(Repository.PathOf("docs/schemas/traffic-log.schema.json"));
    private static readonly JsonSchema ProfileSchema = JsonSchema.FromFile(Repository.PathOf("docs/schemas/profile.schema.json"));

    [Fact]
    public void The_acceptance_logs_meet_the_log_schema() => Assert.All(
        Logs.Acceptance.SelectMany(File.ReadLines).Where(line => line.StartsWith('{')), line =>
            Assert.True(Meets(LogSchema, line)));

    [Fact]
    public void What_the_writer_writes_meets_the_log_schema() => Gen.Select(Generated.Office, Generated.Bos, Generated.Envelope)
        .Holds(
        ((Input Office, BosMessage Bos, Envelope Envelope) sent) =>
        {
            using var text = new StringWriter();
            var log = new TrafficLogWriter(text);
            log.Write(
                sent.Envelope.Time, sent.Office, new Expectation("rejected", "cad", "OSC-EVNT-05", "overlap", true), "note");
            log.WriteBos(sent.Envelope.Time, sent.Bos, sent.Envelope.Locomotive);
            log.Write(sent.Envelope.Time, new EmpInput(Profile.Reference.Encode(sent.Bos, sent.Envelope)));
            Assert.All(text.ToString().TrimEnd().Split('\n'), line => Assert.True(Meets(LogSchema, line)));
        },
        100);

    [Theory]
    [InlineData("{'at':'2026-03-02T08:00:00','tick':true}")]
    [InlineData("{'at':'2026-03-02T08:00:00Z','tick':true,'emp':'04'}")]
    [InlineData("{'at':'2026-03-02T08:00:00Z','emp':'040'}")]
    [InlineData("{'at':'2026-03-02T08:00:00Z','cad':{'type':'block-entry','train':'Q1'}}")]
    [InlineData("{'at':'2026-03-02T08:00:00Z','cad':{'type':'train-termination','train':'Q1','x':1}}")]
    [InlineData("{'at':'2026-03-02T08:00:00Z','bos':{'type':'02003','loco':'1001'}}")]
    public void The_log_schema_and_the_reader_refuse_alike(string line)
    {
        Assert.False(Meets(LogSchema, Logs.Json(line)));
        Assert.IsType<BadLine>(Assert.Single(Logs.Read(Logs.Json(line))));
    }

    [Theory]
    [InlineData("reference")]
    [InlineData("back-office")]
    [InlineData("docs/profiles/forwarded.json")]
    [InlineData(Profiles.Second)]
    public void The_shipped_profiles_meet_the_profile_schema(string name) =>
        Assert.True(Meets(ProfileSchema, Profiles.Load(name).Source));

    [Theory]
    [InlineData("{'name':'a','type':'uint'}")]
    [InlineData("{'type':'crc'}")]
    [InlineData("{'name':'a','type':'text','bytes':2,'lengthBytes':1}")]
    [InlineData("{'name':'a','type':'list'}")]
    [InlineData("{'name':'a','type':'crc','bytes':4}")]
    public void The_profile_schema_and_the_reader_refuse_alike(string field)
    {
        string source = Profiles.WithFields(field).Replace("9000", "\"09000\"", StringComparison.Ordinal);
        Assert.False(Meets(ProfileSchema, source));
        Assert.True(Meets(ProfileSchema, source.Replace(Logs.Json(field), "", StringComparison.Ordinal)));
        Assert.Single(Profiles.FaultsOf(source));
    }

    private static bool Meets(JsonSchema schema, string json)
    {
        using var document = JsonDocument.Parse(json);
        return schema.Evaluate(document.RootElement).IsValid;
    }
}
