namespace Osc.Service;

/// <summary>What a link needs of the application above it.</summary>
internal interface ILinkOwner
{
    /// <summary>Takes a received message, once there is room for it. The owner answers through the receipt.</summary>
    ValueTask SubmitAsync(byte[] message, Receipt receipt, CancellationToken closed);

    /// <summary>
    /// Calls <paramref name="open"/> for a new connection, at a moment when nothing is being queued on the link.
    /// </summary>
    Task OpenAsync(Link link, Action<Opening> open, CancellationToken stopping);

    /// <summary>A stored message has been delivered, and need not be kept.</summary>
    void Delivered(long id);
}

/// <param name="Owed">The stored messages that are still to be sent: any other has been superseded.</param>
/// <param name="Greeting">Messages for each new connection, sent after those that were waiting.</param>
internal sealed record Opening(IReadOnlySet<long> Owed, IEnumerable<byte[]> Greeting);

/// <summary>The answer that is owed for one data frame. It goes out with the link's next <see cref="Link.Flush"/>.</summary>
internal readonly record struct Receipt(LinkSession Session, uint CommId)
{
    public Link Link => Session.Link;

    public void Stored() => Session.AnswerData(CommId, stored: true);

    public void NotStored() => Session.AnswerData(CommId, stored: false);
}

/// <summary>A message on its way out.</summary>
/// <param name="Id">Its number in the store, or null if it lasts only as long as the connection.</param>
internal readonly record struct Outgoing(ReadOnlyMemory<byte> Bytes, long? Id = null);
