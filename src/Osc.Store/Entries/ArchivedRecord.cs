namespace Osc.Store;

/// <summary>A PTCEA, CAD authority or bulletin as it was when it left its active list.</summary>
/// <param name="Kind"><c>ptcea</c>, <c>cad-authority</c> or <c>bulletin</c>.</param>
/// <param name="Number">Of the authority or bulletin. <paramref name="Child"/> is 0 but for a PTCEA.</param>
/// <param name="Content">The whole 01051 with its RIC and footer, or CAD's message as JSON.</param>
[Requirement("OSC-11")]
[Requirement("OSC-13")]
[Requirement("OSC-15")]
[Requirement("OSC-100")]
public sealed record ArchivedRecord(
    DateTimeOffset At,
    string Kind,
    string Cause,
    string? Train,
    uint Number,
    ushort Child,
    ReadOnlyMemory<byte> Content)
{
    internal static ArchivedRecord Of(DateTimeOffset at, ArchiveEntry entry) => entry switch
    {
        ArchivedPtcea { Ptcea: var ptcea } =>
            new(at, "ptcea", entry.Cause.Name(), ptcea.Terms.Train, ptcea.Id.Authority, ptcea.Id.Child, ptcea.Message),
        ArchivedCadAuthority { Authority.Request: var request } =>
            new(at, "cad-authority", entry.Cause.Name(), request.Train, request.Authority, 0, RecordedInput.Of(request).Bytes),
        ArchivedBulletin { Bulletin.Terms: var terms } =>
            new(at, "bulletin", entry.Cause.Name(), null, terms.Number, 0, RecordedInput.Of(new CadBulletin(terms)).Bytes),
        _ => throw new ArgumentException($"The store has no form for {entry.GetType().Name}.", nameof(entry)),
    };

    internal static ArchivedRecord Read(PayloadReader reader) => new(
        reader.Time(), reader.Text(), reader.Text(), reader.OptionalText(), (uint)reader.Number(), (ushort)reader.Number(),
        reader.Bytes());

    internal static void Write(PayloadWriter writer, ArchivedRecord item) => writer
        .Time(item.At).Text(item.Kind).Text(item.Cause).Optional(item.Train).Number(item.Number).Number(item.Child)
        .Bytes(item.Content.Span);
}
