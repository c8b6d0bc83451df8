namespace Osc.Checker;

/// <summary>What a locomotive's onboard software can do. The numbers are stored.</summary>
public enum Capability
{
    Unknown = 0,
    NonQmb = 1,
    Qmb = 2,
    QmbWithVrtl = 3,
}

/// <param name="Pattern">A version, or the start of one followed by <c>*</c>. Letter case matters.</param>
public sealed record SoftwareVersion(string Pattern, Capability Capability)
{
    internal bool Matches(string version) =>
        Pattern.EndsWith('*') ? version.AsSpan().StartsWith(Pattern.AsSpan(..^1)) : version == Pattern;
}
