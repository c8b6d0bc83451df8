using System.Reflection;
using System.Text;
using System.Text.Json.Nodes;
using CsCheck;

namespace Osc.Settings.Tests;

public sealed class SettingsRecordTests
{
    private static readonly CheckerSettings WithSecret = new() { Ric = new RicSettings { Secret = [.. "swordfish"u8] } };

    [Fact]
    public void Every_setting_of_the_kernel_has_a_key()
    {
        static IEnumerable<string> Of<T>(string prefix) =>
            typeof(T).GetProperties(BindingFlags.Public | BindingFlags.Instance).Where(p => p.CanWrite)
                .Select(p => prefix + p.Name);

        Assert.Equal(
            Of<CheckerSettings>("").Concat(Of<RicSettings>("Ric.")).Except(["Ric", "Ric.Secret"]).Order(),
            CheckerKeys.All.Select(key => key.Property).Order());
    }

    [Fact]
    public void Settings_come_back_from_their_record() => Gen.Int[1, 100].Array[17].Holds(n =>
    {
        var settings = new CheckerSettings
        {
            ActiveTrainsInterval = TimeSpan.FromMinutes(n[0]),
            EntryLookAhead = TimeSpan.FromMinutes(n[1]),
            ViolationWait = TimeSpan.FromSeconds(n[2]),
            UnansweredLimit = n[3],
            AnswerWait = TimeSpan.FromSeconds(n[4]),
            BulletinRetention = TimeSpan.FromMinutes(n[5]),
            PtceasPerMinute = n[6],
            OtherMessagesPerMinute = n[7],
            RollupMargin = Length.FromFeet(n[8]),
            OldestMessage = TimeSpan.FromSeconds(n[9]),
            ClockLead = TimeSpan.FromSeconds(n[10]),
            SelfTestInterval = TimeSpan.FromSeconds(n[11]),
            RequireManager = n[12] > 50,
            AcceptApplicationFooter = n[13] > 50,
            AcceptNoFooter = n[14] > 50,
            Subscription = CheckerSettings.NeededMessages.Add(n[0]),
            BosAddresses = [$"xrr.b:bos{n[1]}"],
            Software = [new($"V{n[2]}*", Capability.NonQmb)],
            Ric = WithSecret.Ric with { Polynomial = 0x1EDC6F41, Check = 0xE3069283, CoversType = n[15] > 50, CoversDestination = n[16] > 50 },
        };

        Assert.Equal(settings, SettingsRecord.Read(SettingsRecord.Write(settings), settings.Ric.Secret));
    });

    [Fact]
    public void The_record_holds_only_a_fingerprint_and_needs_the_same_secret()
    {
        byte[] record = SettingsRecord.Write(WithSecret);

        Assert.DoesNotContain("swordfish", Encoding.UTF8.GetString(record));
        Assert.Contains("\"secretFingerprint\":\"5bfa36b5963d852f\"", Encoding.UTF8.GetString(record));
        Assert.Contains("need their site secret", Assert.Throws<InputException>(() => SettingsRecord.Read(record, [])).Message);
        Assert.Contains("another one", Assert.Throws<InputException>(() => SettingsRecord.Read(record, [1])).Message);
    }

    [Fact]
    public void A_record_made_with_no_secret_is_read_with_none() =>
        Assert.Equal(
            new CheckerSettings(), SettingsRecord.Read(SettingsRecord.Write(new CheckerSettings()), WithSecret.Ric.Secret));

    [Fact]
    public void The_manual_and_the_schema_state_every_default()
    {
        string manual = File.ReadAllText(Repository.PathOf("docs/settings.md")).Replace(" ", "", StringComparison.Ordinal);
        JsonNode schema = JsonNode.Parse(File.ReadAllText(Repository.PathOf("docs/schemas/settings.schema.json")))!;

        Assert.All(CheckerKeys.All, key =>
        {
            string value = key.Write(new CheckerSettings()).ToJsonString();
            Assert.Contains($"|`{key.Name}`|`{value}`|", manual);
            Assert.Equal(value, schema["properties"]![key.Section]!["properties"]![key.Name]!["default"]!.ToJsonString());
        });
    }
}
