namespace Osc.Checker;

/// <summary>Everything that the checker remembers, at one moment. It is immutable, so any thread may read it.</summary>
/// <param name="Trains">In order of activation.</param>
/// <param name="Bulletins">In order of number.</param>
public sealed record CheckerState(Counters Counters, ValueList<Train> Trains, ValueList<Bulletin> Bulletins)
{
    public static CheckerState Empty { get; } = new(default, [], []);

    /// <summary>The CRCs that the records had in the checker. To check them at each capture would hold up decisions.</summary>
    internal ValueList<(Train Train, Seal Seal)> TrainSeals { get; init; }

    internal ValueList<(Bulletin Bulletin, Seal Seal)> BulletinSeals { get; init; }

    /// <summary>Damage that was saved would come back under a good CRC.</summary>
    /// <exception cref="InvalidOperationException">A record has been damaged in memory since the checker made it.</exception>
    [Requirement("OSC-107", "authority-crc")]
    public void ThrowIfDamaged()
    {
        if (TrainSeals.Exists(entry => TrainSeal.Of(entry.Train) != entry.Seal)
            || BulletinSeals.Exists(entry => BulletinList.SealOf(entry.Bulletin) != entry.Seal))
        {
            throw new InvalidOperationException("The checker's state is damaged in memory, and must not be saved.");
        }
    }
}

/// <param name="Now">The time of the latest input. The kernel's time never runs backwards.</param>
/// <param name="ActiveTrainsDue">When CAD is next asked for its list; null until the first input.</param>
public readonly record struct Counters(
    DateTimeOffset Now,
    DateTimeOffset? ActiveTrainsDue,
    long LastTrainSerial,
    long LastBulletinRevision,
    long LastEventNumber);
