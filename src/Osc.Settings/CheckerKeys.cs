using System.Globalization;
using System.Text.Json.Nodes;

namespace Osc.Settings;

/// <summary>One setting of the kernel: its key in the file, and how it is read and written.</summary>
/// <param name="Property">What <see cref="CheckerSettings.Validate"/> calls it.</param>
internal sealed record CheckerKey(
    string Section,
    string Name,
    string Property,
    Func<SettingsSection, CheckerSettings, CheckerSettings> Read,
    Func<CheckerSettings, JsonNode> Write);

/// <summary>Every setting of the kernel but the secret. The kernel holds the defaults and the ranges.</summary>
internal static class CheckerKeys
{
    public const string Checker = "checker";
    public const string Ric = "ric";

    // Only keeps the arithmetic from overflowing.
    private const int Huge = 1_000_000_000;

    public static IReadOnlyList<CheckerKey> All { get; } =
    [
        Time("activeTrainsInterval", "Minutes", s => s.ActiveTrainsInterval, (s, v) => s with { ActiveTrainsInterval = v }),
        Time("entryLookAhead", "Minutes", s => s.EntryLookAhead, (s, v) => s with { EntryLookAhead = v }),
        Time("violationWait", "Seconds", s => s.ViolationWait, (s, v) => s with { ViolationWait = v }),
        List("subscription", s => s.Subscription, (s, v) => s with { Subscription = v }, ReadWhole, type => $"{type:00000}"),
        Whole("unansweredLimit", s => s.UnansweredLimit, (s, v) => s with { UnansweredLimit = v }),
        Time("answerWait", "Seconds", s => s.AnswerWait, (s, v) => s with { AnswerWait = v }),
        Time("bulletinRetention", "Minutes", s => s.BulletinRetention, (s, v) => s with { BulletinRetention = v }),
        Whole("ptceasPerMinute", s => s.PtceasPerMinute, (s, v) => s with { PtceasPerMinute = v }),
        Whole("otherMessagesPerMinute", s => s.OtherMessagesPerMinute, (s, v) => s with { OtherMessagesPerMinute = v }),
        Feet("rollupMargin", s => s.RollupMargin, (s, v) => s with { RollupMargin = v }),
        Time("oldestMessage", "Seconds", s => s.OldestMessage, (s, v) => s with { OldestMessage = v }),
        Time("clockLead", "Seconds", s => s.ClockLead, (s, v) => s with { ClockLead = v }),
        Time("selfTestInterval", "Seconds", s => s.SelfTestInterval, (s, v) => s with { SelfTestInterval = v }),
        Flag(Checker, "requireManager", s => s.RequireManager, (s, v) => s with { RequireManager = v }),
        Flag(Checker, "acceptApplicationFooter", s => s.AcceptApplicationFooter,
            (s, v) => s with { AcceptApplicationFooter = v }),
        Flag(Checker, "acceptNoFooter", s => s.AcceptNoFooter, (s, v) => s with { AcceptNoFooter = v }),
        List("bosAddresses", s => s.BosAddresses, (s, v) => s with { BosAddresses = v }, item => item.Text(), address => address),
        List("software", s => s.Software, (s, v) => s with { Software = v }, ReadSoftware, WriteSoftware),
        Hex("polynomial", ric => ric.Polynomial, (ric, v) => ric with { Polynomial = v }),
        Hex("initial", ric => ric.Initial, (ric, v) => ric with { Initial = v }),
        Hex("finalXor", ric => ric.FinalXor, (ric, v) => ric with { FinalXor = v }),
        Flag(Ric, "reflected", s => s.Ric.Reflected, (s, v) => s with { Ric = s.Ric with { Reflected = v } }),
        Hex("check", ric => ric.Check, (ric, v) => ric with { Check = v }),
        Flag(Ric, "coversType", s => s.Ric.CoversType, (s, v) => s with { Ric = s.Ric with { CoversType = v } }),
        Flag(Ric, "coversDestination", s => s.Ric.CoversDestination,
            (s, v) => s with { Ric = s.Ric with { CoversDestination = v } }),
    ];

    private delegate T Get<T>(CheckerSettings settings);

    private delegate CheckerSettings Set<T>(CheckerSettings settings, T value);

    /// <summary>Reads them all, and notes what the kernel finds wrong under the key that set it.</summary>
    public static CheckerSettings Read(SettingsFile file, ValueList<byte> secret)
    {
        var defaults = new CheckerSettings { Ric = new RicSettings { Secret = secret } };
        CheckerSettings settings = All.Aggregate(defaults, (read, key) => key.Read(file.Section(key.Section), read));
        foreach (SettingError error in settings.Validate())
        {
            CheckerKey? key = All.FirstOrDefault(key => key.Property == error.Setting);
            file.Section(key?.Section ?? Checker).Refuse(key?.Name ?? error.Setting, error.Cause);
        }

        return settings;
    }

    private static CheckerKey Key<T>(
        string section, string stem, string unit, Get<T> get, Set<T> set, Func<JsonItem, T> read, Func<T, JsonNode> write) =>
        new(section, stem + unit, PropertyOf(section, stem), (from, s) => set(s, from.Value(stem + unit, get(s), read)),
            s => write(get(s)));

    private static string PropertyOf(string section, string stem) =>
        (section == Ric ? "Ric." : "") + char.ToUpperInvariant(stem[0]) + stem[1..];

    private static CheckerKey Whole(string name, Get<int> get, Set<int> set) =>
        Key(Checker, name, "", get, set, ReadWhole, value => value);

    private static CheckerKey Flag(string section, string name, Get<bool> get, Set<bool> set) =>
        Key(section, name, "", get, set, item => item.Flag(), value => value);

    private static CheckerKey Feet(string stem, Get<Length> get, Set<Length> set) =>
        Key(Checker, stem, "Ft", get, set, item => Length.FromFeet(item.WholeNumber(-Huge, Huge)), length => length.Feet);

    private static CheckerKey Time(string stem, string unit, Get<TimeSpan> get, Set<TimeSpan> set)
    {
        long ticks = unit == "Minutes" ? TimeSpan.TicksPerMinute : TimeSpan.TicksPerSecond;
        return Key(
            Checker, stem, unit, get, set, item => new TimeSpan(ReadWhole(item) * ticks), time => (decimal)time.Ticks / ticks);
    }

    private static CheckerKey Hex(string name, Func<RicSettings, uint> get, Func<RicSettings, uint, RicSettings> set) =>
        Key(Ric, name, "", s => get(s.Ric), (s, value) => s with { Ric = set(s.Ric, value) }, ReadHex, value => $"{value:X8}");

    private static CheckerKey List<T>(
        string name, Get<ValueList<T>> get, Set<ValueList<T>> set, Func<JsonItem, T> read, Func<T, JsonNode> write) =>
        new(
            Checker,
            name,
            PropertyOf(Checker, name),
            (from, s) => from.List(name, read) is { } items ? set(s, [.. items]) : s,
            s => new JsonArray([.. get(s).Select(write)]));

    private static int ReadWhole(JsonItem item) => (int)item.WholeNumber(-Huge, Huge);

    // A bare number could be decimal or hex.
    private static uint ReadHex(JsonItem item)
    {
        string text = item.Element.ValueKind == System.Text.Json.JsonValueKind.String ? item.Text() : "";
        string digits = text.StartsWith("0x", StringComparison.OrdinalIgnoreCase) ? text[2..] : text;
        return digits.Length == 8
            && uint.TryParse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out uint value)
            ? value
            : throw item.Error("expected eight hex digits in quotes, such as \"F4ACFB13\"");
    }

    private static SoftwareVersion ReadSoftware(JsonItem item)
    {
        JsonFields fields = item.Fields("pattern", "capability");
        return new SoftwareVersion(fields["pattern"].Text(), SettingsSection.Choose<Capability>(fields["capability"]));
    }

    private static JsonObject WriteSoftware(SoftwareVersion version) =>
        new() { ["pattern"] = version.Pattern, ["capability"] = version.Capability.Name() };
}
