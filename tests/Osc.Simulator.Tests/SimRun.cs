using System.Text;
using Osc.Messages;
using Osc.Simulator.Kernel;

namespace Osc.Simulator.Tests;

/// <summary>One run of the tool, in this process.</summary>
internal sealed record SimRun(int Status, string Out, string Error)
{
    public LogEntry[] Log => ReadLog(Out);

    /// <param name="arguments">Split at spaces. TRACK stands for <paramref name="track"/>.</param>
    public static SimRun Of(string arguments, string? track = null)
    {
        using var output = new StringWriter();
        using var error = new StringWriter();
        string[] args = [.. arguments.Split(' ').Select(word => word == "TRACK" ? track ?? Repository.AcceptanceTrack : word)];
        return new SimRun(SimCommand.Run(args, new Terminal(output, error)), output.ToString(), error.ToString());
    }

    public static LogEntry[] ReadLog(string text) =>
        [.. TrafficLog.Read(new MemoryStream(Encoding.UTF8.GetBytes(text)), Profile.Reference).Select(Assert.IsType<LogEntry>)];

    /// <summary>Gives each line to the kernel, and lists those whose expectation it does not meet.</summary>
    public static List<string> Unmet(IEnumerable<LogEntry> log, string track)
    {
        var kernel = new KernelUnderTest(KernelTrack.Load(track));
        return [.. log.Select(entry => (entry, answer: kernel.Decide(entry.Input, entry.At)))
            .Where(line => !line.entry.Expect!.IsMetBy(line.answer))
            .Select(line => $"line {line.entry.Line}: {line.answer}")];
    }
}
