using System.IO.Compression;
using System.Runtime.CompilerServices;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Osc.Settings;

namespace Osc.Store;

/// <summary>The track data, profile and settings in force from here on. The site secret is there only as a fingerprint.</summary>
/// <param name="Subdivisions">Each track file, gzipped as the profile is.</param>
internal sealed record ConfigurationEntry(
    DateTimeOffset At,
    Digest TrackHash,
    (int Number, ReadOnlyMemory<byte> File)[] Subdivisions,
    ReadOnlyMemory<byte> Profile,
    ReadOnlyMemory<byte> Settings) : Entry(RecordKind.Configuration, At)
{
    private static readonly ConditionalWeakTable<TrackDatabase, Lazy<Digest>> Hashes = [];
    private static readonly ConditionalWeakTable<TrackDatabase, (int, ReadOnlyMemory<byte>)[]> Files = [];

    public static ConfigurationEntry Of(DateTimeOffset at, CheckerConfiguration configuration) => new(
        at,
        HashOf(configuration.Track),
        FilesOf(configuration.Track),
        Pack(Encoding.UTF8.GetBytes(configuration.Profile.Source)),
        SettingsRecord.Write(configuration.Settings));

    public static ConfigurationEntry Read(DateTimeOffset at, PayloadReader reader) =>
        new(at, reader.Hash(), reader.List(static item => ((int)item.Number(), item.Bytes())), reader.Bytes(), reader.Bytes());

    public static byte[] Unpack(ReadOnlyMemory<byte> packed)
    {
        using var gzip = new GZipStream(new MemoryStream(packed.ToArray()), CompressionMode.Decompress);
        using var plain = new MemoryStream();
        gzip.CopyTo(plain);
        return plain.ToArray();
    }

    public static Digest HashOf(TrackDatabase track) => Hashes.GetValue(track, static track => new(() =>
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (SubdivisionData subdivision in track.Subdivisions.OrderBy(subdivision => subdivision.Number))
        {
            hash.AppendData(TrackFileWriter.ToUtf8(subdivision));
        }

        return Digest.Read(hash.GetHashAndReset());
    })).Value;

    public static (int Number, ReadOnlyMemory<byte> File)[] FilesOf(TrackDatabase track) => Files.GetValue(
        track, static track => [.. track.Subdivisions.Select(data => (data.Number, Pack(TrackFileWriter.ToUtf8(data))))]);

    public override void Write(PayloadWriter writer) => writer
        .Hash(TrackHash)
        .List(Subdivisions, static (writer, subdivision) => writer.Number(subdivision.Number).Bytes(subdivision.File.Span))
        .Bytes(Profile.Span)
        .Bytes(Settings.Span);

    /// <param name="known">Databases that are already built. One of them is given back if it is the recorded one.</param>
    public TrackDatabase ReadTrack(params TrackDatabase?[] known)
    {
        if (known.FirstOrDefault(track => track is not null && HashOf(track) == TrackHash) is { } same)
        {
            return same;
        }

        var faults = new List<TrackFault>();
        SubdivisionData?[] data =
            [.. Subdivisions.Select(item => TrackFileReader.Read(Unpack(item.File), $"{item.Number}.json", faults))];
        TrackDatabase track = faults.Count == 0
            ? TrackDatabase.Of(data.OfType<SubdivisionData>())
            : throw new InputException($"The recorded track data cannot be read: {faults[0]}");

        // Another version may have spelt the same data differently.
        return known.FirstOrDefault(other => other is not null && HashOf(other) == HashOf(track)) ?? track;
    }

    public Profile ReadProfile() => Messages.Profile.Parse(Encoding.UTF8.GetString(Unpack(Profile)), "the recorded profile");

    /// <param name="secret">Null to go without: the verdicts are then the same, and the RICs are not.</param>
    public CheckerSettings ReadSettings(ValueList<byte>? secret) =>
        secret is null
            ? SettingsRecord.Read(WithFingerprint(SettingsRecord.Fingerprint([])), [])
            : SettingsRecord.Read(Settings, secret.Value);

    public bool IsMadeWith(ValueList<byte> secret) => Fingerprint() == SettingsRecord.Fingerprint(secret);

    public string Fingerprint() => (string)JsonNode.Parse(Settings.Span)!["ric"]!["secretFingerprint"]!;

    /// <summary>Names what is not the same, for a person to read.</summary>
    public List<string> DifferencesFrom(CheckerConfiguration other, TrackDatabase recordedTrack)
    {
        CheckerSettings withoutSecret = other.Settings with { Ric = other.Settings.Ric with { Secret = [] } };
        (string Name, bool Same)[] parts =
        [
            ("track data", HashOf(recordedTrack) == HashOf(other.Track)),
            ("profile", ReadProfile().Fingerprint == other.Profile.Fingerprint),
            ("settings", SettingsRecord.Write(ReadSettings(null)).SequenceEqual(SettingsRecord.Write(withoutSecret))),
            ("site secret", IsMadeWith(other.Settings.Ric.Secret)),
        ];
        return [.. parts.Where(part => !part.Same).Select(part => part.Name)];
    }

    private static ReadOnlyMemory<byte> Pack(byte[] plain)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write(plain);
        }

        return packed.ToArray();
    }

    private byte[] WithFingerprint(string fingerprint)
    {
        JsonNode settings = JsonNode.Parse(Settings.Span)!;
        settings["ric"]!["secretFingerprint"] = fingerprint;
        return JsonSerializer.SerializeToUtf8Bytes(settings);
    }
}
