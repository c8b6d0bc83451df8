using System.Security.Cryptography;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Osc.Settings;

/// <summary>
/// The settings in force, as a settings file that states every value, so that it means the same when defaults change.
/// Equal settings give equal bytes. The secret is there only as a fingerprint.
/// </summary>
public static class SettingsRecord
{
    internal const string FingerprintKey = "secretFingerprint";

    private const string NoSecret = "none";

    public static byte[] Write(CheckerSettings settings)
    {
        var record = new JsonObject { ["format"] = SettingsFile.Format };
        foreach (CheckerKey key in CheckerKeys.All)
        {
            (record[key.Section] ??= new JsonObject())[key.Name] = key.Write(settings);
        }

        record[CheckerKeys.Ric]![FingerprintKey] = Fingerprint(settings.Ric.Secret);
        return JsonSerializer.SerializeToUtf8Bytes(record);
    }

    /// <param name="secret">
    /// The site secret, which the record does not hold. It is not used if the record was made with none.
    /// </param>
    /// <exception cref="InputException">The record is damaged, or was made with another secret.</exception>
    public static CheckerSettings Read(ReadOnlyMemory<byte> record, ValueList<byte> secret)
    {
        SettingsFile file = SettingsFile.Parse(record, "the recorded settings", ImmutableDictionary<string, string>.Empty);
        secret = file.Section(CheckerKeys.Ric).Text(FingerprintKey) == NoSecret ? [] : secret;
        CheckerSettings settings = CheckerKeys.Read(file, secret);
        CheckFingerprint(file, secret);
        try
        {
            file.ThrowIfWrong();
            return settings;
        }
        catch (SettingsException e)
        {
            throw new InputException(e.Message, e);
        }
    }

    /// <summary>Tells secrets apart. It is salted so that it matches no hash of the same text made for another purpose.</summary>
    public static string Fingerprint(ValueList<byte> secret) => secret.IsEmpty
        ? NoSecret
        : Convert.ToHexStringLower(HMACSHA256.HashData("osc secret fingerprint 1"u8, secret.AsSpan()), 0, 8);

    internal static void CheckFingerprint(SettingsFile file, ValueList<byte> secret)
    {
        SettingsSection ric = file.Section(CheckerKeys.Ric);
        if (ric.Text(FingerprintKey) is { } wanted && !wanted.Equals(Fingerprint(secret), StringComparison.OrdinalIgnoreCase))
        {
            ric.Refuse(FingerprintKey, secret.IsEmpty
                ? "these settings need their site secret; give it in ric.secretFile or OSC_RIC_SECRET"
                : $"the site secret given has the fingerprint {Fingerprint(secret)}, so it is another one");
        }
    }
}
