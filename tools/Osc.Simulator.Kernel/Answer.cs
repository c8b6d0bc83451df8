namespace Osc.Simulator.Kernel;

/// <summary>A verdict in the words of the checker's output, so that the simulator needs none of its types.</summary>
public sealed record Answer(string Verdict)
{
    public const string Approved = "approved";

    public const string Accepted = "accepted";

    public const string Rejected = "rejected";

    public string? SentTo { get; init; }

    public IReadOnlyList<string> Events { get; init; } = [];

    public IReadOnlyList<string> Reasons { get; init; } = [];

    public string Detail { get; init; } = "";

    /// <summary>The EMP message that the checker let go.</summary>
    public byte[]? Released { get; init; }

    public override string ToString() =>
        string.Join(
            ' ', Events.Concat(Reasons).Prepend(SentTo ?? "").Prepend(Verdict).Append(Detail).Where(word => word.Length > 0));
}
