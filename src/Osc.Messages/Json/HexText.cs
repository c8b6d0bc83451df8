namespace Osc.Messages;

/// <summary>Bytes in hex as people paste them: in either case, with spaces, colons, dashes, commas or 0x between them.</summary>
internal static class HexText
{
    public static bool TryParse(ReadOnlySpan<char> text, out byte[] bytes, out string cause)
    {
        (bytes, cause) = (new byte[text.Length / 2], "");

        // Plain hex, which is what programs write, is taken in one step, and so is the plain start of any other.
        Convert.FromHexString(text[..(2 * bytes.Length)], bytes, out _, out int count);
        text = text[(2 * count)..];
        while (!text.IsEmpty)
        {
            if (char.IsWhiteSpace(text[0]) || text[0] is ':' or '-' or ',')
            {
                text = text[1..];
            }
            else if (text is ['0', 'x' or 'X', ..])
            {
                text = text[2..];
            }
            else if (text is [char high, char low, ..] && char.IsAsciiHexDigit(high) && char.IsAsciiHexDigit(low))
            {
                Convert.FromHexString(text[..2], bytes.AsSpan(count++), out _, out _);
                text = text[2..];
            }
            else
            {
                string found = PrintableText.Quote(text[..Math.Min(8, text.Length)].ToString());
                cause = $"expected two hex digits for byte {count + 1}, found {found}";
                return false;
            }
        }

        Array.Resize(ref bytes, count);
        return true;
    }
}
