using System.Buffers;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using Osc.Files;

namespace Osc.Messages;

/// <summary>Compiles a profile file, over the built-in profile that it extends.</summary>
[Requirement("DR-44")]
internal sealed partial class ProfileReader
{
    private const int MaxMessages = 1_000;
    private readonly FaultList _faults = new();
    private readonly Dictionary<string, JsonItem> _groups = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, JsonItem> _messages = [];
    private readonly Dictionary<string, JsonItem> _types = [];
    private readonly ArrayBufferWriter<byte> _content = new();

    public static Profile? Read(string source, string origin, out IReadOnlyList<string> faults)
    {
        var reader = new ProfileReader();
        string name = reader.Gather(source, origin);
        ImmutableArray<MessageLayout> messages = reader.Compile();
        faults = reader._faults.Distinct();
        return faults.Count > 0
            ? null
            : new(name, source, Convert.ToHexStringLower(SHA256.HashData(reader._content.WrittenSpan)), messages);
    }

    /// <summary>A message's name, with the leading zero that people leave out.</summary>
    public static string MessageName(string text) =>
        text.Length is > 0 and < 5 && text.All(char.IsAsciiDigit) ? text.PadLeft(5, '0') : text.ToUpperInvariant();

    private static Binding? BindingNamed(string name) => Binding.All.FirstOrDefault(binding => binding.Name == name);

    private string Gather(string source, string origin)
    {
        using JsonDocument document = JsonFile.Parse(Encoding.UTF8.GetBytes(source), origin);
        var root = new JsonItem(document.RootElement.Clone(), "");
        try
        {
            _ = (root.Member("format") ?? throw root.Error($"no profile: \"format\": \"{Profile.Format}\" is missing"))
                .OneOf([Profile.Format]);
            JsonFields file = root.Fields("$schema", "format", "name", "note", "extends", "types", "groups", "messages");
            if (file.Optional("extends")?.OneOf([.. Profile.BuiltInNames]) is { } parent)
            {
                Gather(Profile.ReadSource(parent), parent);
            }

            Override(_groups, file.Optional("groups")?.Members());
            Override(_types, file.Optional("types")?.Members().Select(type => (MessageName(type.Key), type.Value)));
            Override(_messages, file.Optional("messages")?.Items(MaxMessages).Select(NameMessage));
            using var compact = new Utf8JsonWriter(_content);
            root.Element.WriteTo(compact);
            return file["name"].Text();
        }
        catch (Exception e) when (e is InputException or InvalidOperationException)
        {
            throw new InputException($"{origin}: {e.Message}", e);
        }
    }

    private static (string, JsonItem) NameMessage(JsonItem message)
    {
        JsonItem key = message.Member("message") ?? throw message.Error("the key \"message\" is missing");
        string name = MessageName(key.Text());
        return NamePattern().IsMatch(name)
            ? (name, new JsonItem(message.Element, name))
            : throw key.Error("expected up to 16 letters and digits");
    }

    private void Override(Dictionary<string, JsonItem> inherited, IEnumerable<(string Name, JsonItem Item)>? entries)
    {
        var seen = new HashSet<string>(inherited.Comparer);
        foreach ((string name, JsonItem item) in entries ?? [])
        {
            inherited[name] = item;
            if (!seen.Add(name))
            {
                _faults.Add($"{item.Path}: given twice");
            }
        }
    }

    private ImmutableArray<MessageLayout> Compile()
    {
        var messages = new List<MessageLayout>();
        var missing = Binding.All.Select(binding => binding.Name).ToList();
        foreach ((string name, JsonItem item) in _messages.OrderBy(message => message.Key, StringComparer.Ordinal))
        {
            if (!_types.TryGetValue(name, out JsonItem type) || type.Element.ValueKind != JsonValueKind.Null)
            {
                missing.Remove(name);
                _faults.Try(() => messages.Add(Compile(name, item, missing)));
            }
        }

        missing.ForEach(name => _faults.Add($"the message {name} is missing, and the checker needs it"));
        foreach (string name in _types.Keys.Except(_messages.Keys))
        {
            _faults.Add($"{_types[name].Path}: the profile has no such message");
        }

        ILookup<ushort, string> names = messages.ToLookup(message => message.Type, message => message.Name);
        foreach (IGrouping<ushort, string> shared in names.Where(group => group.Count() > 1))
        {
            _faults.Add($"{string.Join(" and ", shared)} share the type number {shared.Key}");
        }

        return [.. messages];
    }

    private MessageLayout Compile(string name, JsonItem item, List<string> missing)
    {
        JsonFields message = item.Fields("message", "title", "note", "as", "version", "locomotiveField", "fields");
        Binding? binding = BindingNamed(name);
        if (message.Optional("as") is { } role)
        {
            binding = (binding is null ? BindingNamed(MessageName(role.Text())) : null)
                ?? throw role.Error("must name a message of the checker, on a message that is not itself one");
            missing.Remove(binding.Name);
        }

        Layout body = ReadBody(name, message["fields"], binding);
        string? forwarded = message.Optional("locomotiveField")?.Text();
        if (forwarded is not null && (body.Find(forwarded) is not LocomotiveField || binding is not { IsFromLocomotive: true }))
        {
            throw message["locomotiveField"].Error("must name a field of type locomotive, in a message that stands for a 02xxx");
        }

        byte version = (byte)(message.Optional("version")?.WholeNumber(0, byte.MaxValue) ?? 1);
        return new MessageLayout(
            name, message.Optional("title")?.Text() ?? "", WireType(name, item), version, body, binding, forwarded);
    }

    private Layout ReadBody(string name, JsonItem fields, Binding? binding)
    {
        Layout body = new FieldReader(_groups, _faults).ReadLayout(fields);
        foreach (string fault in Need.Unmet(binding?.Needs ?? [], body))
        {
            _faults.Add($"{name}: {fault}");
        }

        foreach (string key in body.Json.Keys.Intersect(MessageLayout.EnvelopeKeys, StringComparer.OrdinalIgnoreCase))
        {
            _faults.Add($"{name}: the field {key} needs another name, because a traffic log uses that one for the envelope");
        }

        return body;
    }

    private ushort WireType(string name, JsonItem message) =>
        _types.TryGetValue(name, out JsonItem type) ? (ushort)type.WholeNumber(0, ushort.MaxValue)
        : ushort.TryParse(name, out ushort number) ? number
        : throw message.Error("has no type number; give it one under \"types\"");

    [GeneratedRegex(@"\A[A-Z0-9]{1,16}\z")]
    private static partial Regex NamePattern();
}
