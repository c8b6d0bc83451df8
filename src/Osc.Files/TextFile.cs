using System.IO.Compression;
using System.Text;

namespace Osc.Files;

/// <summary>The one place that opens people's text files: gzip, byte-order marks, UTF-16 and UTF-32 all become UTF-8.</summary>
public static class TextFile
{
    private static readonly UTF8Encoding StrictUtf8 = new(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: true);

    /// <summary>Opens a file as a stream of UTF-8 with no byte-order mark.</summary>
    public static Stream OpenUtf8(string path) => AsUtf8(OpenBytes(path));

    /// <summary>Opens a file as it is, with an error that says why it cannot be opened.</summary>
    public static Stream OpenBytes(string path)
    {
        if (Directory.Exists(path))
        {
            throw new InputException($"{path}: this is a folder, not a file");
        }

        try
        {
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, 1 << 12, FileOptions.SequentialScan);
        }
        catch (Exception e) when (e is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new InputException($"{path}: no such file", e);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{path}: {e.Message}", e);
        }
    }

    /// <summary>
    /// Wraps a stream, which need not be seekable, and takes ownership of it. Reading damaged gzip throws
    /// <see cref="InvalidDataException"/>, and damaged UTF-16 <see cref="DecoderFallbackException"/>.
    /// </summary>
    public static Stream AsUtf8(Stream source)
    {
        var stream = new PeekedStream(source);
        if (stream.Head is [0x1F, 0x8B, ..])
        {
            stream = new PeekedStream(new GZipStream(stream, CompressionMode.Decompress));
        }

        (Encoding? encoding, int markLength) = Detect(stream.Head);
        stream.Skip(markLength);
        return encoding is null ? stream : Encoding.CreateTranscodingStream(stream, encoding, StrictUtf8);
    }

    /// <summary>Reads a whole file as valid UTF-8, and refuses one of more than <paramref name="maxBytes"/>.</summary>
    public static byte[] ReadUtf8(string path, int maxBytes)
    {
        try
        {
            using Stream stream = OpenUtf8(path);
            using var all = new MemoryStream();
            Span<byte> buffer = stackalloc byte[1 << 15];
            for (int read; (read = stream.Read(buffer)) > 0;)
            {
                all.Write(buffer[..read]);
                if (all.Length > maxBytes)
                {
                    throw new InputException($"{path}: larger than the limit of {maxBytes:N0} bytes");
                }
            }

            byte[] bytes = all.ToArray();
            _ = StrictUtf8.GetCharCount(bytes);
            return bytes;
        }
        catch (DecoderFallbackException e)
        {
            throw new InputException($"{path}: the text is neither UTF-8 nor UTF-16; save it as UTF-8", e);
        }
        catch (Exception e) when (e is InvalidDataException or IOException)
        {
            throw new InputException($"{path}: cannot be read: {e.Message}", e);
        }
    }

    // Every file that is read starts with an ASCII character, so zero bytes give UTF-16 away without a mark.
    private static (Encoding? Encoding, int MarkLength) Detect(ReadOnlySpan<byte> head) => head switch
    {
        [0xEF, 0xBB, 0xBF, ..] => (null, 3),
        [0xFF, 0xFE, 0, 0] => (new UTF32Encoding(false, false, true), 4),
        [0, 0, 0xFE, 0xFF] => (new UTF32Encoding(true, false, true), 4),
        [0xFF, 0xFE, ..] => (new UnicodeEncoding(false, false, true), 2),
        [0xFE, 0xFF, ..] => (new UnicodeEncoding(true, false, true), 2),
        [not 0, 0, not 0, 0] => (new UnicodeEncoding(false, false, true), 0),
        [0, not 0, 0, not 0] => (new UnicodeEncoding(true, false, true), 0),
        _ => (null, 0),
    };
}
