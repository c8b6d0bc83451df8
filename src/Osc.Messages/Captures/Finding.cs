namespace Osc.Messages;

/// <summary>Where in a file something was found.</summary>
/// <param name="Unit"><c>byte</c> (counted from 0), <c>line</c> or <c>packet</c> (counted from 1).</param>
/// <param name="Number">For a message over several lines or packets, the one that completed it.</param>
/// <param name="Link">The sender and receiver of a packet.</param>
public sealed record Place(string Unit, long Number, DateTimeOffset? Time = null, Link? Link = null)
{
    public override string ToString() => $"{Unit} {Number}";
}

/// <summary>One direction of a connection.</summary>
public sealed record Link(System.Net.IPEndPoint From, System.Net.IPEndPoint To)
{
    public Link Reverse() => new(To, From);

    public override string ToString() => $"{From} to {To}";
}

/// <summary>One thing in a file of messages.</summary>
public abstract record Finding(Place Place);

/// <summary>Bytes that stand where an EMP message should. They have not been judged.</summary>
/// <param name="CommId">That of the Class D frame round it, if there is one.</param>
public sealed record FoundMessage(Place Place, ReadOnlyMemory<byte> Bytes, uint? CommId = null) : Finding(Place);

/// <summary>A faultless Class D frame other than data.</summary>
public sealed record FoundFrame(Place Place, ClassDFrame Frame) : Finding(Place);

/// <summary>A part of the file that cannot be read, and may have held a message.</summary>
public sealed record Unreadable(Place Place, string Cause) : Finding(Place);
