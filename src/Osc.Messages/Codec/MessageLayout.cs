namespace Osc.Messages;

/// <summary>One message of a profile, ready to decode and encode.</summary>
/// <param name="Name">As in <c>01051</c> or <c>P301</c>.</param>
/// <param name="Type">The number on the wire.</param>
/// <param name="Binding">The checker's message that this one is, or stands for. Null where no rule reads it.</param>
/// <param name="LocomotiveField">The field that names the locomotive when a back office forwards the message.</param>
internal sealed record MessageLayout(
    string Name, string Title, ushort Type, byte Version, Layout Body, Binding? Binding, string? LocomotiveField)
{
    public const string RicField = "ric";

    public const string UniquenessIndexField = "uniquenessIndex";

    public bool IsFromLocomotive => Binding?.IsFromLocomotive ?? false;

    /// <summary>The keys of a <c>bos</c> line of this type.</summary>
    public string[] Keys { get; } = [.. EnvelopeKeys, .. Body.Json.Keys];

    /// <summary>The keys of a <c>bos</c> line that are not fields of its body.</summary>
    public static ImmutableArray<string> EnvelopeKeys =>
        ["type", "loco", "source", "destination", "messageNumber", "messageTime", "footer", "footerValue"];

    [Requirement("OSC-17", "format")]
    public DecodedMessage Decode(EmpMessage emp)
    {
        var reader = new BodyReader(emp.Body.Span);
        Row? row = null;
        MessageFault? fault = emp.Header!.Version != Version
            ? MessageFault.Malformed("messageVersion", $"the profile has version {Version} of {Name}, not {emp.Header.Version}")
            : !Body.TryRead(ref reader, out row) ? reader.Fault
            : !reader.Rest.IsEmpty ? MessageFault.Malformed("body", $"{reader.Rest.Length} bytes follow the last field")
            : null;
        return fault is null ? new DecodedMessage(emp, this, row!) : new DecodedMessage(emp, this, fault);
    }

    public byte[] Encode(Row row, Envelope envelope)
    {
        var writer = new BodyWriter(envelope);
        Body.Write(writer, row);
        return envelope.Wrap(this, writer.Body);
    }
}
