using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Security.Cryptography;

namespace Osc.Store;

/// <summary>The numbers are stored.</summary>
internal enum RecordKind : byte
{
    Created = 1,
    Configuration = 2,
    Started = 3,
    Decided = 4,
    Held = 5,
    Announced = 6,
    Delivered = 7,
    Alert = 8,
}

/// <summary>A SHA-256 value.</summary>
internal readonly record struct Digest(UInt128 High, UInt128 Low)
{
    public const int Size = 32;

    public static Digest Read(ReadOnlySpan<byte> bytes) =>
        new(BinaryPrimitives.ReadUInt128BigEndian(bytes), BinaryPrimitives.ReadUInt128BigEndian(bytes[16..]));

    public static Digest Of(ReadOnlySpan<byte> bytes)
    {
        Span<byte> hash = stackalloc byte[Size];
        SHA256.HashData(bytes, hash);
        return Read(hash);
    }

    public void Write(Span<byte> bytes)
    {
        BinaryPrimitives.WriteUInt128BigEndian(bytes, High);
        BinaryPrimitives.WriteUInt128BigEndian(bytes[16..], Low);
    }

    public byte[] ToArray()
    {
        byte[] bytes = new byte[Size];
        Write(bytes);
        return bytes;
    }

    public override string ToString() => $"{High:x32}{Low:x32}";
}

/// <summary>A record's number and hash, which stand for the whole journal up to it. The default is the empty journal.</summary>
internal readonly record struct ChainPoint(long Sequence, Digest Hash);

/// <summary>One link of the chain. Its hash covers the hash before it, its number, its kind and its payload.</summary>
[Requirement("OSC-81")]
[Requirement("OSC-106")]
internal sealed record JournalRecord(ChainPoint Point, RecordKind Kind, ReadOnlyMemory<byte> Payload)
{
    public const int MaxPayload = 1 << 29;

    [ThreadStatic]
    private static IncrementalHash? _hasher;

    public long Sequence => Point.Sequence;

    public static JournalRecord After(ChainPoint previous, RecordKind kind, ReadOnlyMemory<byte> payload) =>
        new(Next(previous, kind, payload.Span), kind, payload);

    [Requirement("OSC-82")]
    public bool Follows(ChainPoint previous) => Point == Next(previous, Kind, Payload.Span);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static ChainPoint Next(ChainPoint previous, RecordKind kind, ReadOnlySpan<byte> payload)
    {
        Span<byte> bytes = stackalloc byte[Digest.Size + 9];
        previous.Hash.Write(bytes);
        BinaryPrimitives.WriteInt64LittleEndian(bytes[Digest.Size..], previous.Sequence + 1);
        bytes[^1] = (byte)kind;

        IncrementalHash hasher = _hasher ??= IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hasher.AppendData(bytes);
        hasher.AppendData(payload);
        hasher.GetHashAndReset(bytes);
        return new ChainPoint(previous.Sequence + 1, Digest.Read(bytes));
    }
}
