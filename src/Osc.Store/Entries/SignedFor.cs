namespace Osc.Store;

/// <summary>What a signed message is about: enough to tell later whether it has been superseded.</summary>
/// <param name="Topic">A later message on the same topic takes this one's place, even once that has been delivered.</param>
internal sealed record SignedFor(Recipient To, uint? Ric, string Topic)
{
    public static SignedFor Of(Subject subject, Release release) => new(release.To, release.Ric, subject.MessageType switch
    {
        "01051" => $"authority {subject.Authority} {subject.Train}",
        "01053" => $"void {subject.Authority}-{subject.Child} {subject.Train}",
        "01041" or "01043" => $"bulletin {subject.Bulletin} {subject.Train}",
        _ => $"{subject.MessageType} {subject.Destination}",
    });

    public static SignedFor Read(PayloadReader reader) =>
        new(reader.Flag() ? Recipient.Cad : Recipient.Bos, (uint?)reader.OptionalNumber(), reader.Text());

    public void Write(PayloadWriter writer) => writer.Flag(To == Recipient.Cad).Optional(Ric).Text(Topic);
}
