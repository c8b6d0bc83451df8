using System.Text;
using Osc.Files;

namespace Osc.Cli;

/// <summary>The standard streams, as a value so that tests can run commands in their own process.</summary>
/// <param name="Out">Buffered. It is flushed when the command ends.</param>
internal sealed record Terminal(Stream In, TextWriter Out, TextWriter Error)
{
    public bool OutIsInteractive { get; init; }

    public bool ErrorIsInteractive { get; init; }

    public static Terminal OfProcess()
    {
        var output = new StreamWriter(Console.OpenStandardOutput(), new UTF8Encoding(false), 1 << 16)
        {
            AutoFlush = !Console.IsOutputRedirected,
        };
        return new Terminal(Console.OpenStandardInput(), output, Console.Error)
        {
            OutIsInteractive = !Console.IsOutputRedirected,
            ErrorIsInteractive = !Console.IsErrorRedirected,
        };
    }

    /// <summary>Prints one line that may hold other people's text.</summary>
    public void Say(string line) => Out.WriteLine(TerminalText.Escape(line));

    /// <summary>Prints one error that may hold other people's text.</summary>
    public void Complain(string line)
    {
        Out.Flush();
        Error.WriteLine($"osc: {TerminalText.Escape(line)}");
    }
}
