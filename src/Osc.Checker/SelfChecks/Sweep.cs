namespace Osc.Checker;

/// <summary>
/// Goes over all track data and all trains, whether or not messages use them. It takes a few with each input, so that no
/// one message waits for the whole railroad.
/// </summary>
[Requirement("OSC-107", "sweep")]
internal sealed class Sweep(TrackDatabase track, Ledger ledger)
{
    /// <summary>The longest step, in trains.</summary>
    public const int LongestStep = 16;

    private const int BlocksForATrain = 16;

    private Queue<long> _trains = [];
    private int _blocksLeft;

    public bool IsUnderWay => _trains.Count > 0 || _blocksLeft > 0;

    public void Start()
    {
        if (!IsUnderWay)
        {
            (_trains, _blocksLeft) = (new Queue<long>(ledger.Serials), track.Blocks.Count);
        }
    }

    public void Step(int trains)
    {
        for (int i = 0; i < trains * BlocksForATrain && _blocksLeft > 0; i++)
        {
            SelfCheck.BlockIsIntact(track.Blocks[--_blocksLeft]);
        }

        for (int i = 0; i < trains && _trains.TryDequeue(out long serial); i++)
        {
            if (ledger.Find(serial) is { } train && FindConflict(ledger, train) is { } conflict)
            {
                throw new SelfCheckException(conflict);
            }
        }
    }

    /// <summary>Describes a conflict between this train's authorities and another's, or gives null.</summary>
    public static string? FindConflict(Ledger ledger, Train train)
    {
        foreach (Claim own in Claim.AllOf(train))
        {
            ValueList<Claim> found = ledger.Conflicts.Find(own.Extent, own.Segments);
            SelfCheck.That(found.Contains(own), "the conflict channels have lost a train's claim to track");

            // An overrun into another's authority is the railroad's emergency, not a fault of the checker.
            if (!own.IsProtectedTrack
                && found.Find(c => c.Train != train.Serial && !c.IsProtectedTrack && c.Excludes(own.Kind)) is { } other)
            {
                return $"{train.Id}'s authority {own.Ptcea} conflicts with {ledger.Get(other.Train).Id}'s authority {other.Ptcea}";
            }
        }

        return null;
    }
}
