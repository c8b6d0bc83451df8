namespace Osc.Messages;

/// <summary>A locomotive as its EMP address names it, with the letters in upper case.</summary>
/// <param name="Owner">The organization at the head of the address.</param>
public readonly record struct Locomotive(string Owner, string Initials, int Number)
{
    /// <summary>Few locomotives share a number, and every message looks one up.</summary>
    public override int GetHashCode() => Number;

    public override string ToString() => Owner == Initials ? $"{Initials} {Number}" : $"{Initials} {Number} of {Owner}";
}
