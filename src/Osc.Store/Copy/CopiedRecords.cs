using System.Buffers;
using LiteDB;

namespace Osc.Store;

/// <summary>The collections of the second copy: the journal's records again, and what is drawn from them for queries.</summary>
[Requirement("OSC-84")]
internal sealed class CopiedRecords : IDisposable
{
    private const string Journal = "journal";
    private const string Track = "track";
    private const string Archive = "archive";
    private const string Progress = "progress";
    private const int ItemBits = 20;
    private const int ItemsInARecord = 1 << ItemBits;
    private const int ArchiveDocumentBytes = 32 << 10;
    private const int LongestKey = 100;

    private readonly ArrayBufferWriter<byte> _frames = new();
    private readonly PayloadWriter _archived = new();
    private Dictionary<long, JournalRecord> _lastRun = [];

    public CopiedRecords(string path, bool readOnly = false)
    {
        Database = new RecordsDatabase(path, readOnly);
        try
        {
            if (Database[Progress].FindById(1) is { } progress)
            {
                var reader = new PayloadReader(RecordsDatabase.Content(progress));
                (Start, Point, OutputsFrom) = (reader.Point(), reader.Point(), reader.OptionalNumber());
            }
            else if (!readOnly)
            {
                Database.KeepCheckpointsShort();
                Database["events"].EnsureIndex("trains", "$.trains[*]");
                Database["events"].EnsureIndex("at");
            }
        }
        catch
        {
            Database.Dispose();
            throw;
        }
    }

    public RecordsDatabase Database { get; }

    /// <summary>The journal's records are here from after this point.</summary>
    public ChainPoint Start { get; private set; }

    /// <summary>The last record copied.</summary>
    public ChainPoint Point { get; private set; }

    /// <summary>The first output that is here.</summary>
    public long? OutputsFrom { get; private set; }

    /// <summary>False where the record of the track data had been archived before this copy was built.</summary>
    public bool HasTrack => Database[Track].Count() > 0;

    /// <summary>Adds a run of records that follow one another. Where it does not follow the last, the gap is lost.</summary>
    public void Add(ChainPoint previous, IReadOnlyList<JournalRecord> run) => Database.InTransaction(() =>
    {
        _frames.ResetWrittenCount();
        _archived.Clear();
        foreach (JournalRecord record in run)
        {
            Frame.Write(_frames, record, 0);
            Draw(record.Sequence, Entry.Read(record));
        }

        Database.PutPieces(Journal, run[^1].Sequence, _frames.WrittenSpan);
        SaveArchived(run[^1].Sequence, ItemsInARecord - 1);
        SaveProgress(Point == default ? previous : Start, run[^1].Point);
    });

    /// <summary>The record as it was copied, or null. Its place in the chain is for the caller to check.</summary>
    public JournalRecord? Find(long sequence)
    {
        if (!_lastRun.ContainsKey(sequence))
        {
            _lastRun = [];
            ReadOnlyMemory<byte> rest = Database.PiecesFrom(Journal, sequence);
            for (; Frame.Read(rest.Span) is { } frame && frame.Size <= rest.Length; rest = rest[frame.Size..])
            {
                _lastRun[frame.Sequence] = frame.Record(rest[Frame.HeaderSize..])
                    ?? throw new InvalidDataException("a record has no end");
            }
        }

        return _lastRun.GetValueOrDefault(sequence);
    }

    /// <summary>Drops some of the records that have gone to an archive. Events, feeds and the archive lists stay.</summary>
    public void Prune(ChainPoint archived) => Database.InTransaction(() =>
    {
        List<BsonDocument> old = Database[Journal].Query()
            .Where(Query.LT("_id", RecordsDatabase.FirstPiece(archived.Sequence + 1))).Select("{_id}").Limit(100).ToList();
        old.ForEach(piece => Database[Journal].Delete(piece["_id"]));
        if (old.Count == 0)
        {
            SaveProgress(archived, Point);
        }
    });

    [Requirement("OSC-14")]
    public List<StoredEvent> Events(EventQuery query)
    {
        BsonExpression?[] conditions =
        [
            query.Train is null ? null : BsonExpression.Create("$.trains[*] ANY = @0", Key(query.Train)),
            query.Code is null ? null : Query.EQ("code", query.Code),
            query.From is { } from ? Query.GTE("at", from.UtcTicks) : null,
            query.To is { } to ? Query.LTE("at", to.UtcTicks) : null,
            query.AfterSequence > 0 ? Query.GTE("_id", (query.AfterSequence + 1) << ItemBits) : null,
        ];
        return [.. Select("events", conditions, query.NewestFirst, query.Limit).Select(StoredEvent.Read).Where(query.Matches)];
    }

    /// <summary>Newest first. It reads back until it has enough, as an index of trains costs more than deciding.</summary>
    public List<ArchivedRecord> Archived(string? train, int limit) =>
    [
        .. Database[Archive].Query().OrderBy("_id", Query.Descending).ToEnumerable()
            .SelectMany(document => ArchivedIn(document).Reverse())
            .Where(item => train is null || train.Equals(item.Train, StringComparison.OrdinalIgnoreCase))
            .Take(limit),
    ];

    public List<FeedItem> Feed(string feed, long after, int limit) =>
    [
        .. Select(
            "feeds", [Query.Between("_id", FeedKey(feed, after + 1), FeedKey(feed, long.MaxValue))], newestFirst: false, limit)
            .Select(reader => new FeedItem(reader.Number(), reader.Time(), reader.Bytes())),
    ];

    public void PutTrack(ConfigurationEntry configuration)
    {
        Database[Track].DeleteAll();
        foreach ((int number, ReadOnlyMemory<byte> file) in configuration.Subdivisions)
        {
            Database.PutPieces(Track, number, file.Span);
        }
    }

    public void Dispose() => Database.Dispose();

    private static string Key(string text) => text[..Math.Min(text.Length, LongestKey)].ToUpperInvariant();

    private static string FeedKey(string feed, long cursor) =>
        $"{Convert.ToHexString(System.Text.Encoding.UTF8.GetBytes(feed))} {cursor:D19}";

    private static IEnumerable<ArchivedRecord> ArchivedIn(BsonDocument document)
    {
        for (var reader = new PayloadReader(RecordsDatabase.Content(document)); !reader.Rest.IsEmpty;)
        {
            yield return ArchivedRecord.Read(reader);
        }
    }

    private IEnumerable<PayloadReader> Select(string collection, BsonExpression?[] conditions, bool newestFirst, int limit) =>
        conditions
            .OfType<BsonExpression>()
            .Aggregate(Database[collection].Query(), (query, condition) => query.Where(condition))
            .OrderBy("_id", newestFirst ? Query.Descending : Query.Ascending)
            .Limit(limit)
            .ToList()
            .Select(document => new PayloadReader(RecordsDatabase.Content(document)));

    private void Draw(long sequence, Entry entry)
    {
        for (int i = 0; i < entry.Events.Count; i++)
        {
            Insert((sequence << ItemBits) + i, entry.Events[i]);
        }

        ArchivedRecord[] archived = (entry as DecidedEntry)?.Archived ?? [];
        for (int i = 0; i < archived.Length; i++)
        {
            ArchivedRecord.Write(_archived, archived[i]);
            if (_archived.Written.Length >= ArchiveDocumentBytes)
            {
                SaveArchived(sequence, i);
            }
        }

        if (entry is ConfigurationEntry configuration)
        {
            PutTrack(configuration);
        }
        else if (entry is EntryWithOutputs cause)
        {
            OutputsFrom ??= cause.FirstOutput;
            foreach ((int i, Output output) in cause.Outputs.Index().Where(output => output.Item.IsFeedItem))
            {
                PayloadWriter item = new PayloadWriter().Number(cause.FirstOutput + i).Time(entry.At).Bytes(output.Body.Span);
                Database["feeds"].Insert(RecordsDatabase.Document(FeedKey(output.Channel, cause.FirstOutput + i), item.Written));
            }
        }
    }

    private void Insert(long id, StoredEvent item)
    {
        var writer = new PayloadWriter();
        StoredEvent.Write(writer, item);
        BsonDocument document = RecordsDatabase.Document(id, writer.Written);
        document["trains"] = new BsonArray(
            item.OtherTrains.Append(item.Train).OfType<string>().Distinct().Select(train => new BsonValue(Key(train))));
        document["code"] = item.Code;
        document["at"] = item.At.UtcTicks;
        Database["events"].Insert(document);
    }

    /// <summary>Many records share a document, because every second message archives one.</summary>
    private void SaveArchived(long sequence, int item)
    {
        if (!_archived.Written.IsEmpty)
        {
            Database[Archive].Insert(RecordsDatabase.Document((sequence << ItemBits) + item, _archived.Written));
            _archived.Clear();
        }
    }

    private void SaveProgress(ChainPoint start, ChainPoint point)
    {
        Database[Progress].Upsert(
            RecordsDatabase.Document(1, new PayloadWriter().Point(start).Point(point).Optional(OutputsFrom).Written));
        (Start, Point) = (start, point);
    }
}
