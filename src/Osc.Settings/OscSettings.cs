using System.Text;

namespace Osc.Settings;

/// <summary>All that a decision depends on, beside the track and the messages.</summary>
public sealed record OscSettings(CheckerSettings Checker)
{
    /// <summary>Reads the sections <c>checker</c>, <c>ric</c> and <c>profile</c>. Errors wait for <see cref="SettingsFile.ThrowIfWrong"/>.</summary>
    [Requirement("DR-31")]
    public static OscSettings Read(SettingsFile file)
    {
        ValueList<byte> secret = [.. Encoding.UTF8.GetBytes(file.Section(CheckerKeys.Ric).Secret("secret") ?? "")];
        SettingsRecord.CheckFingerprint(file, secret);
        return new OscSettings(CheckerKeys.Read(file, secret));
    }

    /// <summary>For every command but the service, which has sections of its own to read.</summary>
    /// <exception cref="SettingsException">With every error.</exception>
    public static OscSettings Load(SettingsFile file)
    {
        file.PassOverServiceSections();
        OscSettings settings = Read(file);
        file.ThrowIfWrong();
        return settings;
    }
}
