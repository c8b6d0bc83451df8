namespace Osc.Settings;

/// <summary>Settings that cannot be used, with everything that is wrong with them.</summary>
public sealed class SettingsException(IReadOnlyList<string> errors) : Exception(string.Join("; ", errors))
{
    public IReadOnlyList<string> Errors { get; } = errors;
}
