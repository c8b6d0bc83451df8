using System.Text.Json;
using Osc.Checker;
using Osc.Reports;

namespace Osc.Cli.Replay;

/// <summary>One object for each message or tick, and nothing else.</summary>
internal sealed class JsonlOutput(TextWriter output, bool nameSources, Detail detail) : IReplayOutput
{
    private readonly JsonLines _lines = new(output);

    public bool Shows(ReplayStep step) => detail.Takes(step);

    public void Write(ReplayStep step)
    {
        Utf8JsonWriter json = _lines.Begin();
        json.WriteNumber("line", step.Line);
        if (nameSources)
        {
            json.WriteString("file", step.Source);
        }

        DecisionJson.WriteMembers(json, step.Decision);
        if (step.Unmet is not null)
        {
            json.WriteString("unmet", step.Unmet);
        }

        _lines.End();
    }

    public void Write(UnusableLine line)
    {
    }

    public void End(ReplayTally tally)
    {
    }

    public void Dispose() => _lines.Dispose();
}
