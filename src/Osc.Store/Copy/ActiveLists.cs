using LiteDB;

namespace Osc.Store;

/// <summary>Keeps the active lists in LiteDB: a document for each train and bulletin, as of a recent snapshot.</summary>
[Requirement("OSC-10")]
[Requirement("OSC-12")]
[Requirement("OSC-15")]
[Requirement("OSC-16")]
internal sealed class ActiveLists(CopiedRecords records)
{
    public const string Trains = "trains";

    public const string Bulletins = "bulletins";

    private Dictionary<long, Train> _written = [];
    private Queue<Action> _steps = [];
    private Checkpoint? _goal;

    /// <summary>A pass that is under way ends first, on the checkpoint that it began with. False once nothing is left.</summary>
    public bool Step(Checkpoint latest)
    {
        if (_steps.Count == 0 && !ReferenceEquals(_goal, latest))
        {
            (_steps, _goal) = (new Queue<Action>(Steps(latest)), latest);
        }

        if (!_steps.TryDequeue(out Action? step))
        {
            return false;
        }

        step();
        return true;
    }

    /// <summary>Each is short, so that queries and the journal's flushes get their turn.</summary>
    private IEnumerable<Action> Steps(Checkpoint checkpoint)
    {
        RecordsDatabase database = records.Database;
        Dictionary<long, Train> trains = checkpoint.State.Trains.ToDictionary(train => train.Serial);

        // A train's record is replaced whenever it changes.
        bool IsChanged(Train train) => !ReferenceEquals(train, _written.GetValueOrDefault(train.Serial));
        foreach (Train[] changed in trains.Values.Where(IsChanged).Chunk(50))
        {
            yield return () => database[Trains].Upsert(
                changed.Select(train => RecordsDatabase.Document(train.Serial, JsonBytes.Of(train, StateJson.Write))));
        }

        yield return () => database.InTransaction(() =>
        {
            IEnumerable<long> before = _written.Count > 0
                ? _written.Keys
                : database[Trains].Query().Select("{_id}").ToList().Select(Id);
            foreach (long gone in before.Where(serial => !trains.ContainsKey(serial)))
            {
                database[Trains].Delete(gone);
            }

            database[Bulletins].DeleteAll();
            database[Bulletins].Insert(checkpoint.State.Bulletins.Select(
                bulletin => RecordsDatabase.Document((long)bulletin.Terms.Number, JsonBytes.Of(bulletin, StateJson.Write))));
            if (!records.HasTrack)
            {
                records.PutTrack(checkpoint.Configuration);
            }

            _written = trains;
        });
    }

    private static long Id(BsonDocument document) => document["_id"].AsInt64;
}
