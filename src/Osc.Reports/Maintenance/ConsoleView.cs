namespace Osc.Reports;

/// <summary>All that the service's maintenance page shows.</summary>
public sealed record ConsoleView(TrackDatabase Track, CheckerState State, DateTimeOffset Now)
{
    /// <summary>Null while the checker can sign.</summary>
    public string? CannotSignBecause { get; init; }

    public IReadOnlyList<Fact> Facts { get; init; } = [];

    public IReadOnlyList<LinkStatus> Links { get; init; } = [];

    /// <summary>Newest first. The page keeps those that match <see cref="Search"/>.</summary>
    public IEnumerable<ConsoleEvent> Events { get; init; } = [];

    public string? Search { get; init; }
}

public sealed record Fact(string Name, string Value);

public sealed record LinkStatus(string Name, bool Connected, string Detail);

/// <param name="MessageJson">The decoded message, where it was kept.</param>
public sealed record ConsoleEvent(
    long Number,
    DateTimeOffset At,
    string Code,
    string MessageType,
    string? Train,
    IReadOnlyList<string> Reasons,
    string? MessageJson)
{
    public static ConsoleEvent Of(EventReport report, string? messageJson) => new(
        report.Number,
        report.At,
        report.Id.Code(),
        report.Subject.MessageType,
        report.Subject.Train,
        [.. report.Reasons.Select(Phrase.Explain)],
        messageJson);

    /// <summary>Whether every word of a search is somewhere in the event, in any letter case.</summary>
    public bool Matches(string? search)
    {
        string?[] texts = [Phrase.Time(At), Code, MessageType, Train, MessageJson, .. Reasons];
        return (search ?? "").Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .All(word => texts.Any(text => text?.Contains(word, StringComparison.OrdinalIgnoreCase) == true));
    }
}
