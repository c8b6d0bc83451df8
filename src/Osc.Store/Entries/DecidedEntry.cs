namespace Osc.Store;

/// <summary>An input and all that came of it.</summary>
/// <param name="Answer">The verdict as JSON, kept only for a post that may be retried.</param>
[Requirement("OSC-81")]
[Requirement("OSC-100")]
internal sealed record DecidedEntry(
    DateTimeOffset At,
    Arrival Arrival,
    RecordedInput Input,
    RecordedOutcome Outcome,
    StoredEvent[] Reports,
    ArchivedRecord[] Archived,
    ReadOnlyMemory<byte> Answer,
    long FirstOutput,
    Output[] Outputs) : EntryWithOutputs(RecordKind.Decided, At, FirstOutput, Outputs)
{
    public override IReadOnlyList<StoredEvent> Events => Reports;

    public static DecidedEntry Of(
        Appended place, Input input, DateTimeOffset at, Decision decision, Output[] outputs, Arrival arrival)
    {
        var recorded = RecordedInput.Of(input);
        var events = decision.Events.IsEmpty ? [] : new StoredEvent[decision.Events.Count];
        for (int i = 0; i < events.Length; i++)
        {
            // A timer that fell due before the input is not about it.
            EventReport report = decision.Events[i];
            events[i] = StoredEvent.Of(place.Sequence, report, report.Id == EventId.ViolationNotAnswered ? default : recorded);
        }

        var archived = decision.Archived.IsEmpty ? [] : new ArchivedRecord[decision.Archived.Count];
        for (int i = 0; i < archived.Length; i++)
        {
            archived[i] = ArchivedRecord.Of(at, decision.Archived[i]);
        }

        byte[] answer = arrival.PostKey is null ? [] : JsonBytes.Of(decision, static (json, decision) =>
        {
            json.WriteStartObject();
            DecisionJson.WriteMembers(json, decision);
            json.WriteEndObject();
        });
        return new DecidedEntry(
            at, arrival, recorded, RecordedOutcome.Of(decision), events, archived, answer, place.FirstOutput, outputs);
    }

    public static DecidedEntry Read(DateTimeOffset at, PayloadReader reader)
    {
        var arrival = new Arrival(reader.Text()) { PostKey = reader.OptionalText(), HeldAs = reader.OptionalNumber() };
        var input = new RecordedInput((InputKind)reader.Number(), reader.Bytes());
        var outcome = RecordedOutcome.Read(reader);
        return new DecidedEntry(
            at,
            arrival,
            input,
            outcome,
            reader.List(StoredEvent.Read),
            reader.List(ArchivedRecord.Read),
            reader.Bytes(),
            reader.Number(),
            reader.List(reader => Output.Read(reader, outcome.Message)));
    }

    public override void Write(PayloadWriter writer)
    {
        writer.Text(Arrival.Origin).Optional(Arrival.PostKey).Optional(Arrival.HeldAs).Number((long)Input.Kind)
            .Bytes(Input.Bytes.Span);
        Outcome.Write(writer);
        writer.List(Reports, StoredEvent.Write).List(Archived, ArchivedRecord.Write).Bytes(Answer.Span);
        writer.Number(FirstOutput).Number(Outputs.Length);
        foreach (Output output in Outputs)
        {
            output.Write(writer, Outcome.Message.Span);
        }
    }
}
