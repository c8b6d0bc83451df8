using System.Diagnostics;
using System.Text;
using Osc.Files;

namespace Osc.Simulator;

/// <summary>The standard streams, as a value so that tests can run commands in their own process.</summary>
internal sealed class Terminal(TextWriter output, TextWriter error, bool showsProgress = false)
{
    private readonly Lock _gate = new();
    private long _progressShown = Stopwatch.GetTimestamp();

    public TextWriter Out { get; } = output;

    public TextWriter Error { get; } = error;

    public static Terminal OfProcess() =>
        new(new StreamWriter(Console.OpenStandardOutput(), new UTF8Encoding(false), 1 << 16), Console.Error,
            !Console.IsErrorRedirected);

    public void Say(string line) => Out.WriteLine(TerminalText.Escape(line));

    public void Complain(string line) => Error.WriteLine($"osc-sim: {TerminalText.Escape(line)}");

    /// <summary>Rewrites one line, a few times a second, and only for a person.</summary>
    public void Progress(Func<string> text)
    {
        if (showsProgress && Stopwatch.GetElapsedTime(_progressShown) > TimeSpan.FromMilliseconds(250))
        {
            lock (_gate)
            {
                _progressShown = Stopwatch.GetTimestamp();
                Error.Write($"\r\e[K{text()}");
            }
        }
    }

    public void EndProgress() => Error.Write(showsProgress ? "\r\e[K" : "");
}
