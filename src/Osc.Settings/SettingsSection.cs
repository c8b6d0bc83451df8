using System.Text;
using System.Text.Json;

namespace Osc.Settings;

/// <summary>One object of the settings file. A wrong value is noted in the file's errors, and the fallback returned.</summary>
public sealed class SettingsSection
{
    private const int MaxItems = 1000;
    private const int MaxSecretBytes = 4096;

    private readonly SettingsFile _file;
    private readonly string _path;
    private readonly Dictionary<string, JsonElement> _members = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, string> _variables = [];
    private readonly Dictionary<string, SettingsSection> _sections = [];
    private readonly List<string> _asked = [];

    internal SettingsSection(SettingsFile file, string path, JsonItem? content)
    {
        (_file, _path) = (file, path);
        if (content is { } item)
        {
            ReadMembers(item);
        }
    }

    internal IReadOnlyCollection<string> Asked => _asked;

    public SettingsSection Section(string key)
    {
        Expect(key);
        return _sections.GetValueOrDefault(key) ?? (_sections[key] = new SettingsSection(_file, PathOf(key), Member(key)));
    }

    /// <summary>A list of objects. The environment can replace the list, as JSON, or reach an entry by its index.</summary>
    public IReadOnlyList<SettingsSection> Sections(string key) =>
        List(key, item => _sections[item.Path] = new SettingsSection(_file, item.Path, item)) ?? [];

    public T Value<T>(string key, T fallback, Func<JsonItem, T> read) => Read(key, fallback, read, isList: false);

    public string? Text(string key) => Value<string?>(key, null, item => item.Text());

    public bool Flag(string key, bool fallback) => Value(key, fallback, item => item.Flag());

    public int Whole(string key, int fallback, int min, int max) => Value(key, fallback, item => (int)item.WholeNumber(min, max));

    /// <summary>A member of an enumeration, in lower case with hyphens.</summary>
    public T Choice<T>(string key, T fallback)
        where T : struct, Enum => Value(key, fallback, Choose<T>);

    /// <summary>Null where the list is not given. Every wrong entry is noted.</summary>
    public IReadOnlyList<T>? List<T>(string key, Func<JsonItem, T> read) => Read<IReadOnlyList<T>?>(
        key,
        null,
        list => [.. list.Items(MaxItems).SelectMany(item => Try<T[]>(key, [], () => [read(item)]))],
        isList: true);

    /// <summary>A full path. A relative one in the file starts from the file's folder.</summary>
    public string? FilePath(string key) => Value<string?>(key, null, item =>
    {
        string path = item.Text();
        return path.Length == 0 || path.Contains('\0') ? throw item.Error("expected the path of a file")
            : _variables.ContainsKey(key) ? Path.GetFullPath(path)
            : Path.GetFullPath(path, Path.GetDirectoryName(Path.GetFullPath(_file.Name))!);
    });

    /// <summary>
    /// Text under <paramref name="key"/>, or in the file named under that key plus <c>File</c>. No error quotes it.
    /// </summary>
    public string? Secret(string key)
    {
        string fileKey = key + "File";
        string? text = Value<string?>(key, null, item =>
            item.Element.ValueKind == JsonValueKind.String ? item.Text() : throw item.Error("expected text in quotes"));
        string? path = FilePath(fileKey);
        if (text is not null && path is not null && _variables.ContainsKey(key) == _variables.ContainsKey(fileKey))
        {
            Refuse(key, $"give either this or {fileKey}, not both");
        }
        else if (path is not null && !_variables.ContainsKey(key))
        {
            (key, text) = (fileKey, ReadSecret(fileKey, path));
        }

        if (text is "")
        {
            Refuse(key, "the secret is empty");
        }

        return text;
    }

    /// <summary>Notes an error of a setting, under the name by which it was given.</summary>
    public void Refuse(string key, string cause) =>
        _file.Note($"{_variables.GetValueOrDefault(key) ?? $"{_file.Name}: {PathOf(key)}"}: {cause}");

    internal static T Choose<T>(JsonItem item)
        where T : struct, Enum
    {
        string text = item.Text();
        string[] names = [.. Enum.GetValues<T>().Select(value => value.Name())];
        int index = Array.FindIndex(names, name => name.Equals(text, StringComparison.OrdinalIgnoreCase));
        return index >= 0
            ? Enum.GetValues<T>()[index]
            : throw item.Error($"unknown value \"{Spelling.Shorten(text)}\"; {Spelling.Suggest(text, names)}");
    }

    internal void Expect(string key)
    {
        if (!_asked.Contains(key))
        {
            _asked.Add(key);
        }
    }

    internal IEnumerable<string> UnknownKeys() => _members.Keys
        .Except(_asked, StringComparer.OrdinalIgnoreCase)
        .Select(key => $"{_file.Name}: {PathOf(Spelling.Shorten(key))}: no such setting; {Spelling.Suggest(key, _asked)}")
        .Concat(_sections.Values.SelectMany(section => section.UnknownKeys()));

    private string PathOf(string key) => _path.Length == 0 ? key : $"{_path}.{key}";

    private JsonItem? Member(string key) =>
        _members.TryGetValue(key, out JsonElement value) && value.ValueKind != JsonValueKind.Null
            ? new JsonItem(value, PathOf(key))
            : null;

    private T Read<T>(string key, T fallback, Func<JsonItem, T> read, bool isList)
    {
        Expect(key);
        try
        {
            if (_file.Overrides.Find(PathOf(key), isList) is { } variable)
            {
                _variables[key] = variable.Path;
                return read(variable);
            }
        }
        catch (InputException e)
        {
            _file.Note(e.Message);
            return fallback;
        }

        return Member(key) is { } item ? Try(key, fallback, () => read(item)) : fallback;
    }

    private T Try<T>(string key, T fallback, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InputException e)
        {
            _file.Note(_variables.ContainsKey(key) ? e.Message : $"{_file.Name}: {e.Message}");
            return fallback;
        }
    }

    private string? ReadSecret(string key, string path)
    {
        try
        {
            return Encoding.UTF8.GetString(TextFile.ReadUtf8(path, MaxSecretBytes)).Trim();
        }
        catch (InputException e)
        {
            Refuse(key, e.Message);
            return null;
        }
    }

    private void ReadMembers(JsonItem content)
    {
        if (content.Element.ValueKind != JsonValueKind.Object)
        {
            _file.Note($"{_file.Name}: {content.Error("expected an object").Message}");
            return;
        }

        try
        {
            foreach (JsonProperty member in content.Element.EnumerateObject()
                .Where(m => !_members.TryAdd(m.Name.Trim(), m.Value)))
            {
                Refuse(Spelling.Shorten(member.Name.Trim()), "it is given twice");
            }
        }
        catch (InvalidOperationException)
        {
            _file.Note($"{_file.Name}: {content.Error("a key is not valid Unicode").Message}");
        }
    }
}
