namespace Osc.Store;

/// <summary>A record cannot be trusted. Commands report it as they do any other unusable file.</summary>
internal sealed class JournalDamagedException(long sequence, string cause)
    : IOException($"Journal record {sequence} {cause}.")
{
    public long Sequence { get; } = sequence;

    /// <summary>Reading that started from a known point must end on the journal's head.</summary>
    public static void ThrowUnlessSame(ChainPoint reached, ChainPoint head)
    {
        if (reached != head)
        {
            throw new JournalDamagedException(reached.Sequence, reached.Sequence > head.Sequence
                ? $"is missing: the journal has gone backwards, and ends at record {head.Sequence}"
                : "is not the record that was seen under that number before");
        }
    }
}
