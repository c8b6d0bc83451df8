using System.Text;
using Osc.Messages;

namespace Osc.Settings;

/// <summary>All that a decision depends on, beside the track and the messages.</summary>
public sealed record OscSettings(CheckerSettings Checker, Profile Profile)
{
    /// <summary>
    /// Reads the sections <c>checker</c>, <c>ric</c> and <c>profile</c>. Errors wait for <see
    /// cref="SettingsFile.ThrowIfWrong"/>.
    /// </summary>
    [Requirement("DR-31")]
    public static OscSettings Read(SettingsFile file)
    {
        ValueList<byte> secret = [.. Encoding.UTF8.GetBytes(file.Section(CheckerKeys.Ric).Secret("secret") ?? "")];
        SettingsRecord.CheckFingerprint(file, secret);
        return new OscSettings(CheckerKeys.Read(file, secret), ReadProfile(file.Section("profile")));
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

    private static Profile ReadProfile(SettingsSection section)
    {
        (string? name, string? path) = (section.Text("name"), section.FilePath("file"));
        string? builtIn = Profile.BuiltInNames.FirstOrDefault(known => known.Equals(name, StringComparison.OrdinalIgnoreCase));
        if (name is not null && (path is not null || builtIn is null))
        {
            section.Refuse("name", path is null
                ? $"no built-in profile has this name; {Spelling.Suggest(name, Profile.BuiltInNames)}"
                : "give either this or file, not both");
        }

        try
        {
            return (path ?? builtIn) is { } source ? Profile.Load(source) : Profile.Reference;
        }
        catch (InputException e)
        {
            section.Refuse("file", e.Message);
            return Profile.Reference;
        }
    }
}
