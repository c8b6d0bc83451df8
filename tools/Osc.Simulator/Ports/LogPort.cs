using System.Text;
using System.Text.Json.Nodes;
using Osc.Messages;
using Osc.Simulator.Kernel;

namespace Osc.Simulator;

/// <summary>Writes the traffic as a log, one line for each message.</summary>
internal sealed class LogPort(TextWriter output, bool raw) : IPort
{
    private readonly TrafficLogWriter _log = new(output);

    public Answer? Submit(Traffic traffic, DateTimeOffset at)
    {
        if (raw || traffic.Body is null)
        {
            _log.Write(at, Wire.ToInput(traffic), traffic.Expect, traffic.Note);
        }
        else if (traffic.Stamp!.Value.Time == at)
        {
            _log.WriteBos(at, traffic.Body, traffic.Locomotive, traffic.Expect, traffic.Note);
        }
        else
        {
            WriteLate(traffic, at);
        }

        return null;
    }

    /// <summary>A late message keeps the time at which it was sent, by which the checker orders it.</summary>
    private void WriteLate(Traffic traffic, DateTimeOffset at)
    {
        var text = new StringBuilder();
        new TrafficLogWriter(new StringWriter(text))
            .WriteBos(at, traffic.Body!, traffic.Locomotive, traffic.Expect, traffic.Note);
        JsonNode line = JsonNode.Parse(text.ToString())!;
        line["bos"]!["messageTime"] = IsoTime.Format(
            DateTimeOffset.FromUnixTimeSeconds(traffic.Stamp!.Value.Time.ToUnixTimeSeconds()));
        output.Write(line.ToJsonString() + "\n");
    }
}
