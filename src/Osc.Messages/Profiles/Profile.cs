using System.Collections.Frozen;
using System.Text;
using Osc.Files;

namespace Osc.Messages;

/// <summary>
/// The layouts of message bodies, compiled from a profile file. It is immutable, and safe to share between threads.
/// </summary>
public sealed class Profile
{
    public const string Format = "osc-profile/1";

    private const int MaxFileBytes = 4 * 1024 * 1024;
    private static readonly Lazy<Profile> LazyReference = new(() => Load("reference"));
    private readonly FrozenDictionary<ushort, MessageLayout> _byWireType;
    private readonly FrozenDictionary<string, MessageLayout> _byName;

    internal Profile(string name, string source, string fingerprint, ImmutableArray<MessageLayout> messages)
    {
        (Name, Source, Fingerprint, Messages) = (name, source, fingerprint, messages);
        _byWireType = messages.ToFrozenDictionary(message => message.Type);

        // A message that stands for one of the checker's also answers to its name, unless the profile has that one too.
        _byName = messages.Select(message => (message.Name, message))
            .Concat(messages.Where(message => message.Binding is not null).Select(message => (message.Binding!.Name, message)))
            .DistinctBy(entry => entry.Name)
            .ToFrozenDictionary(entry => entry.Name, entry => entry.message, StringComparer.OrdinalIgnoreCase);
    }

    /// <summary>Our own layouts. They are not those of AAR S-9361.</summary>
    public static Profile Reference => LazyReference.Value;

    public static ImmutableArray<string> BuiltInNames => ["reference", "back-office"];

    public string Name { get; }

    /// <summary>The file's text. <see cref="Parse"/> makes the same profile of it.</summary>
    public string Source { get; }

    /// <summary>SHA-256 in hex, of the content and of what it extends. Spacing, comments and encoding do not change it.</summary>
    public string Fingerprint { get; }

    internal ImmutableArray<MessageLayout> Messages { get; }

    internal ImmutableArray<string> MessageNames => _byName.Keys;

    /// <summary>
    /// Loads a built-in profile by its name, or else a file. Throws <see cref="InputException"/> with every fault.
    /// </summary>
    public static Profile Load(string nameOrPath) => Parse(ReadSource(nameOrPath), nameOrPath);

    /// <summary>The text of a built-in profile, or else of a file.</summary>
    public static string ReadSource(string nameOrPath)
    {
        if (!BuiltInNames.Contains(nameOrPath))
        {
            return Encoding.UTF8.GetString(TextFile.ReadUtf8(nameOrPath, MaxFileBytes));
        }

        using var reader = new StreamReader(typeof(Profile).Assembly.GetManifestResourceStream(nameOrPath + ".json")!);
        return reader.ReadToEnd();
    }

    /// <param name="origin">Names the text in errors.</param>
    public static Profile Parse(string source, string origin) =>
        Check(source, origin, out IReadOnlyList<string> faults)
            ?? throw new InputException($"{origin}: {string.Join("; ", faults)}");

    /// <summary>
    /// The profile, or null and every fault. Only text that is no profile at all throws <see cref="InputException"/>.
    /// </summary>
    public static Profile? Check(string source, string origin, out IReadOnlyList<string> faults) =>
        ProfileReader.Read(source, origin, out faults);

    /// <summary>Reads the envelope and the body. It never throws, whatever the bytes.</summary>
    public DecodedMessage Decode(ReadOnlyMemory<byte> bytes)
    {
        var emp = EmpMessage.Read(bytes);
        MessageLayout? layout = emp.Header is null ? null : _byWireType.GetValueOrDefault(emp.Header.Type);
        return emp.Fault is null && layout is not null
            ? layout.Decode(emp)
            : new(
                emp,
                layout,
                emp.Fault ?? new(FaultKind.UncheckedType, "type", $"the profile has no message of type {emp.Header!.Type}"));
    }

    /// <summary>
    /// Encodes a message with its RIC field all ones. A value out of range is encoded if it fits its field, and else
    /// throws <see cref="InputException"/>.
    /// </summary>
    public byte[] Encode(BosMessage message, Envelope envelope)
    {
        (MessageLayout layout, Row row) = RowOf(message);
        return layout.Encode(row, envelope);
    }

    /// <summary>The numbers on the wire of every message that the checker reads.</summary>
    public IEnumerable<ushort> CheckedWireTypes() =>
        Messages.Where(message => message.Binding is not null).Select(message => message.Type);

    internal MessageLayout? Find(string name) => _byName.GetValueOrDefault(name);

    internal (MessageLayout Layout, Row Row) RowOf(BosMessage message)
    {
        MessageLayout layout = _byName[$"{message.Type:D5}"];
        return (layout, layout.Binding!.Write(new Row(layout.Body), message));
    }
}
