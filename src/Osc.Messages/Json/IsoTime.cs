using System.Globalization;
using System.Text.RegularExpressions;
using Osc.Files;

namespace Osc.Messages;

/// <summary>Times as ISO 8601 has them. One with no zone is refused, because an hour's error would change verdicts.</summary>
public static partial class IsoTime
{
    public static string Format(DateTimeOffset time) =>
        time.UtcDateTime.ToString("yyyy-MM-dd'T'HH:mm:ss.FFFFFFF'Z'", CultureInfo.InvariantCulture);

    /// <summary>The time in UTC. Throws <see cref="InputException"/> with the cause.</summary>
    public static DateTimeOffset Parse(string text)
    {
        Match match = Pattern().Match(text);
        string Part(string name, string absent = "") => match.Groups[name].Success ? match.Groups[name].Value : absent;
        if (match.Success && !match.Groups["zone"].Success)
        {
            throw new InputException(
                $"the time {PrintableText.Quote(text)} has no zone; add Z for UTC, or an offset such as -06:00");
        }

        string plain = $"{Part("y")}{Part("mo")}{Part("d")} {Part("h")}{Part("mi")}{Part("s", "00")}.{Part("f").PadRight(7, '0')}"
            + $"{Part("zh", "+00")}:{Part("zm", "00")}";
        return DateTimeOffset.TryParseExact(
            plain, "yyyyMMdd HHmmss.fffffffzzz", CultureInfo.InvariantCulture, default, out DateTimeOffset time)
            ? time.ToUniversalTime()
            : throw new InputException($"{PrintableText.Quote(text)} is no ISO 8601 time such as 2026-03-02T08:00:00Z");
    }

    [GeneratedRegex(
        @"\A(?<y>[0-9]{4})-?(?<mo>[0-9]{2})-?(?<d>[0-9]{2})[T ](?<h>[0-9]{2}):?(?<mi>[0-9]{2})"
        + @"(?::?(?<s>[0-9]{2})(?:[.,](?<f>[0-9]{1,7})[0-9]{0,11})?)?"
        + @" ?(?<zone>Z|UTC|(?<zh>[+-][0-9]{2})(?::?(?<zm>[0-9]{2}))?)?\z",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Pattern();
}
