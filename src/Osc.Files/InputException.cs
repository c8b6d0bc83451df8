namespace Osc.Files;

/// <summary>Input that cannot be used. The message names the cause, for a person to read.</summary>
public sealed class InputException(string message, Exception? cause = null) : Exception(message, cause);
