using System.Text;

namespace Osc.Messages.Tests;

public class ManualTests
{
    [Fact]
    public void The_example_log_reads() => Assert.Equal(
        [typeof(TrainActivation), typeof(EmpInput), typeof(Tick)],
        Logs.Read(Example("jsonl")).Select(line => Assert.IsType<LogEntry>(line).Input.GetType()));

    [Fact]
    public void The_example_xml_reads() => Assert.Equal(
        "Z202", Assert.Single(Assert.IsType<AuthorityRequest>(OfficeXml.ReadCad(Example("xml"))).Conditions.AfterArrivalOf));

    private static byte[] Example(string language) => Encoding.UTF8.GetBytes(
        File.ReadAllText(Repository.PathOf("docs/traffic-log.md")).Split($"```{language}\n")[1].Split("```")[0]);
}
