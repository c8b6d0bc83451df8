using System.Buffers.Binary;
using System.IO.Hashing;
using System.Text;
using Osc.Files;
using Osc.Messages;
using Osc.Store;
using Osc.Track;

namespace Osc.Fuzz;

/// <summary>Each parser must take any bytes. An exception, other than those by which it names bad input, is a finding.</summary>
internal static class Targets
{
    public static IReadOnlyDictionary<string, Action<byte[]>> All { get; } = new Dictionary<string, Action<byte[]>>
    {
        ["emp"] = Emp,
        ["classd"] = bytes => Refusable(() => ClassD(bytes)),
        ["profile"] = bytes => Refusable(() => Profile.Check(Encoding.UTF8.GetString(bytes), "fuzz", out _)),
        ["log"] = bytes => Refusable(() => Drain(TrafficLog.Read(new MemoryStream(bytes), Profile.Reference))),
        ["track"] = TrackFile,
        ["journal"] = bytes => Refusable(() => Journal(bytes)),
    };

    private static void Emp(byte[] bytes)
    {
        Profile.Reference.Decode(bytes);
        if (bytes.Length < 21 || bytes.Length < 21 + bytes[16])
        {
            return;
        }

        // With its length and footer put right, a mutation reaches the body.
        BinaryPrimitives.WriteInt32BigEndian(bytes.AsSpan(4), (bytes[4] << 24) | (bytes.Length - 21 - bytes[16]));
        BinaryPrimitives.WriteUInt32BigEndian(bytes.AsSpan(^4), Crc32.HashToUInt32(bytes.AsSpan(..^4)));
        Profile profile = Profile.Reference;
        if (profile.Decode(bytes).Message is { } message
            && profile.Decode(profile.Encode(message, new Envelope(null, 1, DateTimeOffset.UnixEpoch))).Message != message)
        {
            throw new InvalidOperationException($"{message} does not survive being encoded again.");
        }
    }

    private static void ClassD(byte[] bytes)
    {
        ReadOnlyMemory<byte> rest = bytes;
        for (; ClassDFrame.Read(rest, out ClassDFrame frame) == ClassDScan.Frame; rest = rest[frame.Length..])
        {
            if (frame.Header.Fault(MessageLimits.EmpBytes) is null
                && !rest.Span.StartsWith(ClassDFrame.Encode(frame.Header.CommId, frame.Header.Type, frame.Body.Span)))
            {
                throw new InvalidOperationException("A frame does not survive being encoded again.");
            }
        }

        Drain(MessageFile.Read(new MemoryStream(bytes), Profile.Reference));
    }

    private static void TrackFile(byte[] bytes)
    {
        if (TrackFileReader.Read(bytes, "fuzz", []) is { } subdivision)
        {
            TrackDatabase.Build([subdivision], out _);
        }
    }

    /// <summary>
    /// The input is a record's kind and payload, since the hash chain would stop any mutation before the parser.
    /// </summary>
    private static void Journal(byte[] bytes)
    {
        SegmentFile.ReadHeader(bytes);
        Frame.Read(bytes);
        if (bytes.Length > 0
            && Entry.Read(JournalRecord.After(default, (RecordKind)bytes[0], bytes.AsMemory(1))) is DecidedEntry decided)
        {
            decided.Input.Read(1);
        }
    }

    private static void Drain<T>(IEnumerable<T> items) => _ = items.Count();

    private static void Refusable(Action parse)
    {
        try
        {
            parse();
        }
        catch (Exception e) when (e is InputException or InvalidDataException or JournalDamagedException)
        {
            // The commands print these as a cause, with no stack trace.
        }
    }
}
