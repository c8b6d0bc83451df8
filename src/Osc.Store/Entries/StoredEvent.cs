namespace Osc.Store;

/// <param name="Sequence">The journal record that it is in.</param>
/// <param name="Code">Such as <c>OSC-EVNT-05</c>.</param>
/// <param name="Report">The event report with all its reasons, as JSON.</param>
/// <param name="Message">The input that it is about: EMP bytes with their footer, or JSON. Empty for a timer or an alert.</param>
[Requirement("OSC-14")]
[Requirement("OSC-99")]
public sealed record StoredEvent(
    long Sequence,
    string Code,
    long Number,
    DateTimeOffset At,
    string? Train,
    ReadOnlyMemory<byte> Report,
    ReadOnlyMemory<byte> Message)
{
    public bool MessageIsEmp { get; init; }

    /// <summary>The trains that its reasons name, besides its own.</summary>
    public ValueList<string> OtherTrains { get; init; }

    internal static StoredEvent Of(long sequence, EventReport report, RecordedInput about) => new(
        sequence,
        report.Id.Code(),
        report.Number,
        report.At,
        report.Subject.Train,
        JsonBytes.Of(report, DecisionJson.Write),
        about.Bytes)
    {
        MessageIsEmp = about.Kind == InputKind.Emp,
        OtherTrains = [.. report.Reasons.Select(reason => reason.OtherTrain).OfType<string>().Distinct()],
    };

    internal static StoredEvent Read(PayloadReader reader) =>
        new(reader.Number(), reader.Text(), reader.Number(), reader.Time(), reader.OptionalText(), reader.Bytes(), reader.Bytes())
        {
            MessageIsEmp = reader.Flag(),
            OtherTrains = [.. reader.List(static reader => reader.Text())],
        };

    internal static void Write(PayloadWriter writer, StoredEvent item) => writer
        .Number(item.Sequence).Text(item.Code).Number(item.Number).Time(item.At).Optional(item.Train)
        .Bytes(item.Report.Span).Bytes(item.Message.Span).Flag(item.MessageIsEmp)
        .List(item.OtherTrains, static (writer, train) => writer.Text(train));
}

/// <summary>Every condition that is given must hold.</summary>
public sealed record EventQuery
{
    /// <summary>The event's own train, or one that its reasons name, in any letter case.</summary>
    public string? Train { get; init; }

    /// <summary>Both ends are included.</summary>
    public DateTimeOffset? From { get; init; }

    public DateTimeOffset? To { get; init; }

    /// <summary>Such as <c>OSC-EVNT-05</c>.</summary>
    public string? Code { get; init; }

    public long AfterSequence { get; init; }

    public int Limit { get; init; } = 1000;

    public bool NewestFirst { get; init; }

    internal bool Matches(StoredEvent item) =>
        (Train is null || item.OtherTrains.Append(item.Train).Contains(Train, StringComparer.OrdinalIgnoreCase))
        && !(item.At < From) && !(item.At > To) && (Code is null || item.Code == Code) && item.Sequence > AfterSequence;
}
