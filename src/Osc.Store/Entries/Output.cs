using System.Diagnostics.CodeAnalysis;

namespace Osc.Store;

/// <summary>Something to send or publish. It is journalled with its cause, so that a crash cannot part the two.</summary>
public sealed record Output
{
    private Output(string channel, ReadOnlyMemory<byte> body, bool isFeedItem, SignedFor? signedFor) =>
        (Channel, Body, IsFeedItem, SignedFor) = (channel, body, isFeedItem, signedFor);

    public string Channel { get; }

    public ReadOnlyMemory<byte> Body { get; }

    internal bool IsFeedItem { get; }

    internal SignedFor? SignedFor { get; }

    /// <summary>The message that a decision released. It waits until it is delivered or superseded.</summary>
    [SuppressMessage("Naming", "CA1720", Justification = "Signed with a RIC, not a type of integer.")]
    public static Output Signed(string channel, Decision decision) => decision.Release is { } release
        ? new(channel, release.Message, false, SignedFor.Of(decision.Subject, release))
        : throw new ArgumentException("The decision released no message.", nameof(decision));

    /// <summary>Waits until it is marked as delivered.</summary>
    public static Output Delivery(string channel, ReadOnlyMemory<byte> body) => new(channel, body, false, null);

    /// <summary>An item of a feed, which its readers fetch by cursor.</summary>
    public static Output Feed(string feed, ReadOnlyMemory<byte> body) => new(feed, body, true, null);

    /// <param name="released">Stored once, however many outputs carry it.</param>
    internal static Output Read(PayloadReader reader, ReadOnlyMemory<byte> released) =>
        new(reader.Text(), reader.Flag() ? released : reader.Bytes(), reader.Flag(), reader.Flag() ? SignedFor.Read(
            reader) : null);

    internal void Write(PayloadWriter writer, ReadOnlySpan<byte> released)
    {
        bool isReleased = Body.Span.SequenceEqual(released);
        writer.Text(Channel).Flag(isReleased);
        if (!isReleased)
        {
            writer.Bytes(Body.Span);
        }

        writer.Flag(IsFeedItem).Flag(SignedFor is not null);
        SignedFor?.Write(writer);
    }
}

/// <summary>Where an input came from.</summary>
public sealed record Arrival(string Origin)
{
    /// <summary>The key under which a retry of this post is to be recognised.</summary>
    public string? PostKey { get; init; }

    /// <summary>The record that kept this message while it was held.</summary>
    public long? HeldAs { get; init; }
}

/// <param name="FirstOutput">The id of the first output. The others count on from it.</param>
public readonly record struct Appended(long Sequence, long FirstOutput);

public sealed record PendingOutput(long Id, string Channel, ReadOnlyMemory<byte> Body, DateTimeOffset At, bool IsSigned);

/// <summary>A message that is on disk and has not been decided.</summary>
public sealed record HeldMessage(long Sequence, DateTimeOffset At, string Origin, EmpInput Input);

/// <param name="SameContent">False where the key has been used again for another message.</param>
/// <param name="Answer">The verdict, as a JSON object. It may be given once <paramref name="Sequence"/> is durable.</param>
public sealed record PastPost(long Sequence, bool SameContent, ReadOnlyMemory<byte> Answer);

public sealed record FeedItem(long Cursor, DateTimeOffset At, ReadOnlyMemory<byte> Body);

/// <param name="Next">The cursor to go on from.</param>
/// <param name="Missed">The cursor is from before the oldest item kept, or from another store.</param>
public sealed record FeedPage(IReadOnlyList<FeedItem> Items, long Next, bool Missed);
