namespace Osc.Store;

/// <summary>The part of a decision that must come out the same whenever it is made again. Wording is no part of it.</summary>
/// <param name="Reasons">The reason codes, and then the event codes, in order.</param>
/// <param name="Message">As it was released, with its RIC and footer; else empty.</param>
[Requirement("OSC-100")]
public sealed record RecordedOutcome(
    Verdict Verdict,
    ValueList<string> Reasons,
    ValueList<string> Events,
    Recipient? SentTo,
    uint? Ric,
    ReadOnlyMemory<byte> Message)
{
    // The stored numbers are places in these lists, so that the kernel's enumerations are free to change.
    private static readonly Verdict[] Verdicts = [Verdict.Approved, Verdict.Accepted, Verdict.Rejected];
    private static readonly Recipient?[] Recipients = [null, Recipient.Bos, Recipient.Cad];

    /// <summary>The checker had stopped itself, and the input changed nothing.</summary>
    public bool IsSafeState => Reasons.Contains(ReasonCode.SafeState.Name());

    internal static RecordedOutcome Of(Decision decision) => new(
        decision.Verdict,
        decision.Reasons.IsEmpty ? default : [.. decision.Reasons.Select(reason => reason.Code.Name())],
        decision.Events.IsEmpty ? default : [.. decision.Events.Select(report => report.Id.Code())],
        decision.Release?.To,
        decision.Release?.Ric,
        decision.Release?.Message ?? default);

    internal static RecordedOutcome Read(PayloadReader reader) => new(
        Pick(Verdicts, reader.Number()),
        [.. reader.List(static reader => reader.Text())],
        [.. reader.List(static reader => reader.Text())],
        Pick(Recipients, reader.Number()),
        (uint?)reader.OptionalNumber(),
        reader.Bytes());

    internal void Write(PayloadWriter writer) => writer
        .Number(Array.IndexOf(Verdicts, Verdict))
        .List(Reasons, static (writer, code) => writer.Text(code))
        .List(Events, static (writer, code) => writer.Text(code))
        .Number(Array.IndexOf(Recipients, SentTo))
        .Optional(Ric)
        .Bytes(Message.Span);

    /// <summary>Null where the decision is the recorded one.</summary>
    /// <param name="withRic">False where the site secret is not at hand, so that the bytes cannot be the same.</param>
    internal string? DifferenceFrom(Decision decision, bool withRic)
    {
        RecordedOutcome now = Of(decision);
        return true switch
        {
            _ when Verdict != now.Verdict || Reasons != now.Reasons => $"recorded as {Summary()}, but now {now.Summary()}",
            _ when Events != now.Events => $"recorded with the events [{Events}], but now with [{now.Events}]",
            _ when SentTo != now.SentTo => $"recorded as sent to {SentTo?.Name()}, but now to {now.SentTo?.Name()}",
            _ when withRic && Ric != now.Ric => $"recorded with the RIC {Ric:X8}, but now with {now.Ric:X8}",
            _ when withRic && !Message.Span.SequenceEqual(now.Message.Span) =>
                "the released message differs from the recorded one",
            _ => null,
        };
    }

    private static T Pick<T>(T[] values, long place) =>
        place >= 0 && place < values.Length
            ? values[place]
            : throw new InvalidDataException("it has an unknown verdict or recipient");

    private string Summary() => Reasons.IsEmpty ? Verdict.Name() : $"{Verdict.Name()} ({Reasons})";
}
