namespace Osc.Store;

/// <summary>Everything at one record of the journal, still as objects. All of it is immutable.</summary>
internal sealed record Checkpoint(
    ChainPoint Point, ConfigurationEntry Configuration, CheckerState State, CorrespondenceState Correspondence)
{
    public byte[] ToSnapshot()
    {
        PayloadWriter writer =
            new PayloadWriter().Text(Snapshot.Format).Point(Point).Time(State.Counters.Now).Time(Configuration.At);
        Configuration.Write(writer);
        Correspondence.Write(writer.Bytes(StateSnapshot.Write(State)));
        return writer.Hash(Digest.Of(writer.Written)).Take();
    }
}

/// <summary>A checkpoint as it is stored, followed by its SHA-256.</summary>
/// <param name="At">The time of the last input in it.</param>
[Requirement("OSC-106")]
internal sealed record Snapshot(
    ChainPoint Point,
    DateTimeOffset At,
    ConfigurationEntry Configuration,
    ReadOnlyMemory<byte> State,
    CorrespondenceState Correspondence)
{
    public const string Format = "osc-snapshot/1";

    [Requirement("OSC-82")]
    public static Snapshot Read(byte[] bytes)
    {
        if (bytes.Length < Digest.Size || Digest.Of(bytes.AsSpan(..^Digest.Size)) != Digest.Read(bytes.AsSpan(^Digest.Size..)))
        {
            throw new InvalidDataException("its hash is wrong");
        }

        var reader = new PayloadReader(bytes);
        return reader.Text() is var format and not Format
            ? throw new InvalidDataException($"it has the format {format}")
            : new Snapshot(
                reader.Point(),
                reader.Time(),
                ConfigurationEntry.Read(reader.Time(), reader),
                reader.Bytes(),
                CorrespondenceState.Read(reader));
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
