using Osc.Files;

namespace Osc.Messages;

/// <summary>How a message is to be wrapped when it is encoded. What is left unset gets its neutral value.</summary>
/// <param name="Locomotive">The source of a 02xxx message, and the destination of a 01xxx.</param>
/// <param name="Time">The header carries its whole seconds. The start of 1970 stands for no time.</param>
public sealed record Envelope(Locomotive? Locomotive, uint Number, DateTimeOffset Time)
{
    private const string NeutralRailroad = "XRR";

    public EmpAddress? Source { get; init; }

    public EmpAddress? Destination { get; init; }

    public IntegrityKind Integrity { get; init; } = IntegrityKind.Crc;

    /// <summary>The footer, in place of the right CRC or zero.</summary>
    public uint? Footer { get; init; }

    internal string Railroad => Locomotive?.Owner ?? NeutralRailroad;

    internal byte[] Wrap(MessageLayout layout, ReadOnlySpan<byte> body)
    {
        long seconds = Time.ToUnixTimeSeconds();
        if (seconds is < 0 or > uint.MaxValue)
        {
            throw new InputException("an EMP header carries only times from 1970 to 2106");
        }

        EmpAddress office = EmpAddress.BackOfficeOf(Railroad);
        EmpAddress train = Locomotive is { } locomotive ? EmpAddress.Of(locomotive) : EmpAddress.Empty;
        (EmpAddress from, EmpAddress to) = layout.IsFromLocomotive ? (train, office) : (office, train);
        var header = new EmpHeader(layout.Type, layout.Version, Number, (uint)seconds, Source ?? from, Destination ?? to);
        return EmpMessage.Encode(header with { Integrity = Integrity }, body, Footer);
    }
}
