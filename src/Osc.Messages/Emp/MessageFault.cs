namespace Osc.Messages;

public enum FaultKind
{
    /// <summary>The message cannot be decoded, or a value is out of range.</summary>
    Malformed,

    /// <summary>The footer is wrong.</summary>
    Integrity,

    /// <summary>Nothing is wrong with the message, but the checker has no rule for its type.</summary>
    UncheckedType,
}

/// <summary>Why bytes are no message for the checker.</summary>
/// <param name="Field">A header field, or a body field as the traffic log names it: <c>segments[0].fromBlock</c>.</param>
/// <param name="Detail">For a person. It holds printable ASCII only.</param>
public sealed record MessageFault(FaultKind Kind, string Field, string Detail)
{
    public override string ToString() => $"{Field}: {Detail}";

    internal static MessageFault Malformed(string field, string detail) => new(FaultKind.Malformed, field, detail);
}
