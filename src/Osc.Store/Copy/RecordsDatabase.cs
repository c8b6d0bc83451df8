using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.IO.Hashing;
using System.Reflection;
using LiteDB;
using LiteDB.Engine;

namespace Osc.Store;

/// <summary>
/// The LiteDB file. LiteDB checks nothing that it reads, so every document carries its content in <c>data</c> with a CRC;
/// other fields only serve to find it. Documents are built by hand, so no mapper trims or converts anything.
/// </summary>
[Requirement("OSC-81")]
[Requirement("OSC-106")]
internal sealed class RecordsDatabase : IDisposable
{
    private const int PieceBits = 10;
    private const int PieceBytes = 1 << 20;

    // Checking a larger file as a whole would make stopping and starting slower as history grows.
    private const long LargestSealed = 64 << 20;

    private readonly LiteEngine _engine;
    private readonly LiteDatabase _database;

    public RecordsDatabase(string path, bool readOnly = false)
        : this(new EngineSettings { Filename = path, Collation = Collation.Binary, ReadOnly = readOnly })
    {
    }

    public RecordsDatabase(EngineSettings settings) => _database = new LiteDatabase(_engine = new LiteEngine(settings));

    /// <summary>LiteDB flushes its whole log at a checkpoint, and the journal's next flush queues behind that.</summary>
    public void KeepCheckpointsShort() => _database.CheckpointSize = 128;

    public IEnumerable<string> Collections => _database.GetCollectionNames();

    public ILiteCollection<BsonDocument> this[string collection] => _database.GetCollection(collection);

    public static BsonDocument Document(BsonValue id, ReadOnlySpan<byte> content) =>
        new() { ["_id"] = id, ["data"] = Sealed.Wrap(content) };

    [Requirement("OSC-82")]
    public static ReadOnlyMemory<byte> Content(BsonDocument document) =>
        document["data"] is { IsBinary: true } data && Sealed.IsIntact(data.AsBinary)
            ? data.AsBinary.AsMemory(..^Sealed.CrcSize)
            : throw new InvalidDataException($"the CRC of its record {document["_id"].RawValue} is wrong");

    /// <summary>The file, LiteDB's write-ahead log, and the seal.</summary>
    public static string[] FilesOf(string path) => [path, Path.ChangeExtension(path, null) + "-log.db", SealOf(path)];

    public static string SealOf(string path) => Path.ChangeExtension(path, ".crc");

    /// <summary>Writes the CRC of a closed file beside it. That covers the indexes too.</summary>
    public static void Seal(Disk disk, string path)
    {
        if (new FileInfo(path).Length <= LargestSealed)
        {
            disk.Replace(SealOf(path), CrcOf(path));
        }
    }

    public static bool IsSealBroken(string path) =>
        File.Exists(SealOf(path)) && !File.ReadAllBytes(SealOf(path)).SequenceEqual(CrcOf(path));

    public static long FirstPiece(long key) => key << PieceBits;

    public void InTransaction(Action work)
    {
        _database.BeginTrans();
        try
        {
            work();
            _database.Commit();
        }
        catch (JournalDamagedException)
        {
            _database.Rollback();
            throw;
        }
    }

    /// <summary>Stores content of any size, as a document may not exceed 16 MB.</summary>
    public void PutPieces(string collection, long key, ReadOnlySpan<byte> content)
    {
        for (int at = 0; at < content.Length; at += PieceBytes)
        {
            this[collection].Upsert(
                Document(FirstPiece(key) + (at / PieceBytes), content.Slice(at, Math.Min(PieceBytes, content.Length - at))));
        }
    }

    /// <summary>The content under the lowest key from this one on; empty where there is none.</summary>
    public byte[] PiecesFrom(string collection, long key)
    {
        if (this[collection].Query().Where(Query.GTE("_id", FirstPiece(key))).FirstOrDefault() is not { } first)
        {
            return [];
        }

        using var content = new MemoryStream();
        for (BsonDocument? piece = first; piece is not null; piece = this[collection].FindById(piece["_id"].AsInt64 + 1))
        {
            content.Write(Content(piece).Span);
        }

        return content.ToArray();
    }

    /// <summary>
    /// A transaction that has met a full disk throws from LiteDB 5.0.21's finalizer, which ends the process. Nothing public
    /// reaches it, so it is found by reflection.
    /// </summary>
    [SuppressMessage("Usage", "CA1816", Justification = "The finalizers to suppress are the library's.")]
    public void Dispose()
    {
        const BindingFlags hidden = BindingFlags.Instance | BindingFlags.NonPublic;
        object monitor = typeof(LiteEngine).GetField("_monitor", hidden)!.GetValue(_engine)!;
        foreach (object unfinished in (IEnumerable)monitor.GetType().GetProperty("Transactions")!.GetValue(monitor)!)
        {
            GC.SuppressFinalize(unfinished);
        }

        _database.Dispose();
        _engine.Dispose();
    }

    private static byte[] CrcOf(string path)
    {
        using FileStream file = File.OpenRead(path);
        var crc = new Crc32();
        crc.Append(file);
        return crc.GetCurrentHash();
    }
}
