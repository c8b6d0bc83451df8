using System.Collections;
using System.Text.Json;

namespace Osc.Settings;

/// <summary>
/// The settings file with its environment overrides. Each part of the product asks for its own settings; errors are
/// gathered, and a key that nobody asked for is one of them.
/// </summary>
public sealed class SettingsFile
{
    public const string Format = "osc-settings/1";

    internal const int MaxBytes = 1 << 20;

    private readonly List<string> _errors = [];
    private readonly List<string> _passedOver = [];
    private readonly SettingsSection _root;

    internal SettingsFile(string name, JsonElement? content, IReadOnlyDictionary<string, string> environment)
    {
        (Name, Overrides) = (name, new Overrides(environment));
        _root = new SettingsSection(this, "", content is { } json ? new JsonItem(json, "") : null);
        _root.Expect("$schema");
        if (_root.Text("format") is { } format && !format.Equals(Format, StringComparison.OrdinalIgnoreCase))
        {
            _root.Refuse("format", $"this release reads {Format}, not \"{Spelling.Shorten(format)}\"");
        }
    }

    internal string Name { get; }

    internal Overrides Overrides { get; }

    /// <param name="path">Null: the defaults and the environment alone.</param>
    /// <exception cref="InputException">The file is missing, or is not JSON.</exception>
    public static SettingsFile Open(string? path) => Open(
        path,
        Environment.GetEnvironmentVariables().Cast<DictionaryEntry>()
            .ToDictionary(e => (string)e.Key, e => (string?)e.Value ?? ""));

    public static SettingsFile Open(string? path, IReadOnlyDictionary<string, string> environment) =>
        path is null
            ? new SettingsFile("settings", null, environment)
            : Parse(TextFile.ReadUtf8(path, MaxBytes), path, environment);

    public SettingsSection Section(string name) => _root.Section(name);

    public IReadOnlyList<SettingsSection> Sections(string name) => _root.Sections(name);

    /// <summary>Lets the sections that only <c>osc serve</c> reads stand unread, so that one file serves every command.</summary>
    public void PassOverServiceSections()
    {
        _passedOver.AddRange(["service", "http", "links", "events", "store", "logging"]);
        _passedOver.ForEach(_root.Expect);
    }

    /// <summary>Call it once every setting has been asked for.</summary>
    /// <exception cref="SettingsException">With every wrong, repeated or unknown setting.</exception>
    public void ThrowIfWrong()
    {
        string[] errors = [.. _errors.Concat(_root.UnknownKeys()).Concat(Overrides.Unknown(_root.Asked, _passedOver)).Distinct()];
        if (errors.Length > 0)
        {
            throw new SettingsException(errors);
        }
    }

    internal static SettingsFile Parse(ReadOnlyMemory<byte> utf8, string name, IReadOnlyDictionary<string, string> environment)
    {
        try
        {
            using JsonDocument document = JsonFile.Parse(utf8, name);
            return new SettingsFile(name, document.RootElement.Clone(), environment);
        }
        catch (InputException e) when (e.InnerException is JsonException cause)
        {
            // The parser's own message quotes the text, which may be a secret.
            throw new InputException(
                $"{name}: line {cause.LineNumber + 1}, column {cause.BytePositionInLine + 1}: not valid JSON");
        }
    }

    internal void Note(string error) => _errors.Add(error);
}
