using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using Osc.Files;

namespace Osc.Messages;

/// <summary>Reads the values of messages from JSON, the same way in logs, posts and profiles.</summary>
internal static partial class MessageValues
{
    /// <summary>The member that says which other keys an object may have.</summary>
    public static JsonItem? Member(this JsonItem item, string key)
    {
        foreach ((string name, JsonItem value) in item.Members())
        {
            if (name.Equals(key, StringComparison.OrdinalIgnoreCase))
            {
                return value;
            }
        }

        return null;
    }

    public static JsonItem TypeMember(this JsonItem item) =>
        item.Member("type") ?? throw item.Error("the key \"type\" is missing");

    /// <summary>The members of an object whose keys are data.</summary>
    public static IEnumerable<(string Key, JsonItem Value)> Members(this JsonItem item)
    {
        if (item.Element.ValueKind != JsonValueKind.Object)
        {
            throw item.Error("expected an object");
        }

        foreach (JsonProperty property in item.Element.EnumerateObject())
        {
            string key = KeyOf(item, property);
            yield return (key, new JsonItem(property.Value, FieldPath.Join(item.Path, Spelling.Shorten(key))));
        }
    }

    /// <summary>The choice that the text names, in any letter case.</summary>
    public static string OneOf(this JsonItem item, string[] choices)
    {
        string text = item.Text();
        return Array.Find(choices, choice => choice.Equals(text, StringComparison.OrdinalIgnoreCase))
            ?? throw item.Error($"unknown value {PrintableText.Quote(text)}; {Spelling.Suggest(text, choices)}");
    }

    public static DateTimeOffset Time(this JsonItem item)
    {
        string text = item.Text();

        // The form that programs write is read without the pattern, because every line of a log has a time.
        if (text.EndsWith('Z') && item.Element.TryGetDateTimeOffset(out DateTimeOffset time))
        {
            return time;
        }

        try
        {
            return IsoTime.Parse(text);
        }
        catch (InputException e)
        {
            throw item.Error(e.Message);
        }
    }

    public static DateTimeOffset WholeSecond(this JsonItem item)
    {
        DateTimeOffset time = item.Time();
        return time.UtcTicks % TimeSpan.TicksPerSecond == 0 ? time : throw item.Error("messages carry times in whole seconds");
    }

    /// <summary>A 32-bit check value: text is hex, and a JSON number is decimal.</summary>
    public static uint CheckValue(this JsonItem item) =>
        item.Element.ValueKind == JsonValueKind.Number ? (uint)item.WholeNumber(0, uint.MaxValue)
        : item.HexBytes() is { Length: 4 } bytes ? System.Buffers.Binary.BinaryPrimitives.ReadUInt32BigEndian(bytes)
        : throw item.Error("expected eight hex digits");

    public static byte[] HexBytes(this JsonItem item) =>
        HexText.TryParse(item.Text(), out byte[] bytes, out string cause) ? bytes : throw item.Error(cause);

    /// <summary><c>XRR 1001</c>, or <c>SP 123 of UP</c> where the owner is another railroad.</summary>
    public static Locomotive Locomotive(this JsonItem item)
    {
        Match match = LocomotivePattern().Match(item.Text().ToUpperInvariant());
        string initials = match.Groups["initials"].Value;
        string owner = match.Groups["owner"].Success ? match.Groups["owner"].Value : initials;
        return owner.Length >= 2
            ? new Locomotive(owner, initials, int.Parse(match.Groups["number"].ValueSpan, CultureInfo.InvariantCulture))
            : throw item.Error(
                $"{PrintableText.Quote(item.Text())} is no locomotive: write 2 to 4 letters and up to 6 digits, as in XRR 1001");
    }

    private static string KeyOf(JsonItem owner, JsonProperty property)
    {
        try
        {
            return property.Name.Trim();
        }
        catch (InvalidOperationException)
        {
            throw owner.Error("a key is not valid Unicode");
        }
    }

    [GeneratedRegex(@"\A(?<initials>[A-Z]{1,4})\s*(?<number>[0-9]{1,6})(?:\s+OF\s+(?<owner>[A-Z]{2,4}))?\z")]
    private static partial Regex LocomotivePattern();
}
