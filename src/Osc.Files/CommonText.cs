using System.Text;

namespace Osc.Files;

/// <summary>
/// Gives the same string again for a short name that was read lately, such as a track's or a railroad's, so that thousands of
/// records do not each keep a copy. The string is always compared with what was read. Any thread may call it.
/// </summary>
public static class CommonText
{
    private const int Longest = 16;

    private static readonly string?[] Recent = new string[256];

    public static string Of(ReadOnlySpan<char> text)
    {
        if (text.Length is 0 or > Longest)
        {
            return text.ToString();
        }

        uint hash = 0;
        foreach (char letter in text)
        {
            hash = (hash * 31) + letter;
        }

        ref string? place = ref Recent[hash % Recent.Length];
        return place is { } known && text.SequenceEqual(known) ? known : place = text.ToString();
    }

    public static string Of(ReadOnlySpan<byte> bytes, Encoding encoding)
    {
        if (bytes.Length is 0 or > Longest)
        {
            return encoding.GetString(bytes);
        }

        Span<char> text = stackalloc char[Longest];
        return Of(text[..encoding.GetChars(bytes, text)]);
    }
}
