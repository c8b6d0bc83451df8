using Osc.Files;

namespace Osc.Cli;

/// <summary>One line on standard error that shows long work going on. It writes nothing unless that is a terminal.</summary>
internal sealed class Progress(Terminal terminal, TimeProvider? clock = null) : IDisposable
{
    private static readonly TimeSpan Pace = TimeSpan.FromMilliseconds(500);

    private readonly TimeProvider _clock = clock ?? TimeProvider.System;
    private long _lastShown = (clock ?? TimeProvider.System).GetTimestamp();
    private int _width;

    /// <summary>Cheap enough to ask for every item, so that the text is made only when it will be shown.</summary>
    public bool IsDue => terminal.ErrorIsInteractive && _clock.GetElapsedTime(_lastShown) >= Pace;

    public void Show(string text)
    {
        if (IsDue)
        {
            string line = TerminalText.Escape(text).PadRight(_width);
            terminal.Error.Write($"\r{line}");
            (_width, _lastShown) = (line.Length, _clock.GetTimestamp());
        }
    }

    /// <summary>Call it before anything else is printed to the terminal.</summary>
    public void Clear()
    {
        if (_width > 0)
        {
            terminal.Error.Write($"\r{new string(' ', _width)}\r");
            _width = 0;
        }
    }

    public void Dispose() => Clear();
}
