namespace Osc.Messages;

/// <summary>One thing for the checker to decide: a CAD message, a Manager message, EMP bytes or a tick.</summary>
public abstract record Input;

/// <summary>An EMP message from the BOS, exactly as it came.</summary>
public sealed record EmpInput(ReadOnlyMemory<byte> Bytes) : Input;

/// <summary>Only time passes.</summary>
public sealed record Tick : Input;
