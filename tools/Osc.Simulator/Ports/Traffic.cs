using Osc.Messages;

namespace Osc.Simulator;

/// <summary>The time and number in an EMP header.</summary>
internal readonly record struct Stamp(DateTimeOffset Time, uint Number);

/// <summary>One message for the checker, and what the railroad expects of it.</summary>
internal sealed record Traffic(Expectation Expect)
{
    /// <summary>A message from CAD or the Manager. Otherwise there is a <see cref="Body"/>.</summary>
    public Input? Input { get; init; }

    public BosMessage? Body { get; init; }

    public Locomotive? Locomotive { get; init; }

    /// <summary>Null until it is sent, unless the message is late.</summary>
    public Stamp? Stamp { get; init; }

    /// <summary>What happens to the bytes after they are encoded.</summary>
    public Func<byte[], byte[]>? Damage { get; init; }

    /// <summary>The fault that makes this message wrong.</summary>
    public Fault? Fault { get; init; }

    public string? Note { get; init; }

    public static Traffic Of(Input input, Expectation? expect = null) => new(expect ?? Expected.Accepted) { Input = input };

    public static Traffic Of(Locomotive? locomotive, BosMessage body, Expectation expect) =>
        new(expect) { Locomotive = locomotive, Body = body };
}
