namespace Osc.Messages;

/// <summary>A line of a traffic log that is neither blank nor a comment.</summary>
/// <param name="Line">Counted from 1, over all lines of the file.</param>
public abstract record LogLine(long Line);

/// <param name="At">In UTC.</param>
/// <param name="Input">That of a <c>bos</c> line is the EMP message that it encodes to.</param>
/// <param name="Expect">Null where the line has no <c>expect</c>; an empty one is not null.</param>
public sealed record LogEntry(
    long Line, DateTimeOffset At, Input Input, string? Note = null, Expectation? Expect = null) : LogLine(Line);

/// <summary>A line that cannot be used. It does not move time on.</summary>
public sealed record BadLine(long Line, string Cause) : LogLine(Line);
