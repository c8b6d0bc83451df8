namespace Osc.Store;

/// <summary>Everything at one record of the journal, still as objects. All of it is immutable.</summary>
internal sealed record Checkpoint(
    ChainPoint Point, ConfigurationEntry Configuration, CheckerState State, CorrespondenceState Correspondence)
{
    /// <summary>The bytes are the writer's. To use one writer again spares the collector a large array each time.</summary>
    /// <exception cref="InvalidOperationException">The state has been damaged in memory.</exception>
    public ReadOnlySpan<byte> ToSnapshot(PayloadWriter writer)
    {
        writer.Clear();
        Configuration.Write(writer.Text(Snapshot.Format).Point(Point).Time(State.Counters.Now).Time(Configuration.At));
        Correspondence.Write(writer);
        writer.State(State);
        State.ThrowIfDamaged();
        return writer.Hash(Digest.Of(writer.Written)).Written;
    }
}

/// <summary>A checkpoint as it is stored, followed by its SHA-256.</summary>
/// <param name="At">The time of the last input in it.</param>
[Requirement("OSC-106")]
internal sealed record Snapshot(
    ChainPoint Point,
    DateTimeOffset At,
    ConfigurationEntry Configuration,
    CorrespondenceState Correspondence,
    Func<TrackDatabase, CheckerState> ReadState)
{
    public const string Format = "osc-snapshot/2";

    // It has the state as JSON, and before the correspondence.
    private const string FirstFormat = "osc-snapshot/1";

    [Requirement("OSC-82")]
    public static Snapshot Read(byte[] bytes)
    {
        if (bytes.Length < Digest.Size || Digest.Of(bytes.AsSpan(..^Digest.Size)) != Digest.Read(bytes.AsSpan(^Digest.Size..)))
        {
            throw new InvalidDataException("its hash is wrong");
        }

        var reader = new PayloadReader(bytes);
        string format = reader.Text();
        if (format is not (Format or FirstFormat))
        {
            throw new InvalidDataException($"it has the format {format}");
        }

        (ChainPoint point, DateTimeOffset at) = (reader.Point(), reader.Time());
        var configuration = ConfigurationEntry.Read(reader.Time(), reader);
        ReadOnlyMemory<byte> json = format == FirstFormat ? reader.Bytes() : default;
        return new Snapshot(point, at, configuration, CorrespondenceState.Read(reader), track => format == FirstFormat
            ? StateSnapshot.Read(json.Span, track)
            : StateReader.Read(reader.Rest, track));
    }
}

/// <summary>A snapshot in a file or in the database, not yet read.</summary>
internal sealed record KeptSnapshot(string Name, long Sequence, Func<byte[]> Load)
{
    /// <summary>Null where it is damaged, or has been removed since it was listed.</summary>
    public Snapshot? TryRead(Action<string>? damaged = null)
    {
        try
        {
            Snapshot snapshot = Snapshot.Read(Load());
            return snapshot.Point.Sequence == Sequence ? snapshot : throw new InvalidDataException("it is of another record");
        }
        catch (FileNotFoundException)
        {
            return null;
        }
        catch (InvalidDataException e)
        {
            damaged?.Invoke($"The snapshot {Name} is damaged: {e.Message}.");
            return null;
        }
    }
}
