using Osc.Reports;

namespace Osc.Cli.Replay;

/// <summary>One of the forms in which a replay is printed.</summary>
internal interface IReplayOutput : IDisposable
{
    bool Shows(ReplayStep step);

    void Write(ReplayStep step);

    /// <summary>A bad line has already been named on standard error.</summary>
    void Write(UnusableLine line);

    void End(ReplayTally tally);
}

/// <summary>A line that could not be made into an input. The checker never sees it.</summary>
internal sealed record UnusableLine(string Source, long Line, string Cause)
{
    public override string ToString() => $"{Source}: line {Line}: {Cause}";
}
