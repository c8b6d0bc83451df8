namespace Osc.Store;

/// <summary>What a journal record says. Every payload starts with its time.</summary>
internal abstract record Entry(RecordKind Kind, DateTimeOffset At)
{
    public virtual IReadOnlyList<StoredEvent> Events => [];

    public static Entry Read(JournalRecord record)
    {
        try
        {
            var reader = new PayloadReader(record.Payload);
            DateTimeOffset at = reader.Time();
            return record.Kind switch
            {
                RecordKind.Created => CreatedEntry.Read(at, reader),
                RecordKind.Configuration => ConfigurationEntry.Read(at, reader),
                RecordKind.Started => new StartedEntry(at, reader.Text(), reader.Text()),
                RecordKind.Decided => DecidedEntry.Read(at, reader),
                RecordKind.Held => new HeldEntry(at, reader.Text(), reader.Bytes()),
                RecordKind.Announced =>
                    new AnnouncedEntry(at, reader.Number(), reader.List(static reader => Output.Read(reader, default))),
                RecordKind.Delivered => new DeliveredEntry(at, reader.List(static reader => reader.Number())),
                RecordKind.Alert => new AlertEntry(at, StoredEvent.Read(reader)),
                _ => throw new InvalidDataException($"its kind, {(int)record.Kind}, may be from a later version of osc"),
            };
        }
        catch (InvalidDataException e)
        {
            throw new JournalDamagedException(record.Sequence, $"cannot be understood: {e.Message}");
        }
    }

    public JournalRecord ToRecord(ChainPoint previous, PayloadWriter writer)
    {
        Write(writer.Time(At));
        return JournalRecord.After(previous, Kind, writer.Take());
    }

    /// <summary>Writes all but the time.</summary>
    public abstract void Write(PayloadWriter writer);
}

/// <summary>The first record. Its random id makes every later hash this store's own.</summary>
internal sealed record CreatedEntry(DateTimeOffset At, string Id) : Entry(RecordKind.Created, At)
{
    /// <summary>What every journal starts with.</summary>
    public static JournalRecord[] FirstRecords(CheckerConfiguration configuration)
    {
        var writer = new PayloadWriter();
        JournalRecord created = new CreatedEntry(DateTimeOffset.UtcNow, Guid.NewGuid().ToString()).ToRecord(default, writer);
        return [created, ConfigurationEntry.Of(DateTimeOffset.UtcNow, configuration).ToRecord(created.Point, writer)];
    }

    public static CreatedEntry Read(DateTimeOffset at, PayloadReader reader)
    {
        StoreFolder.CheckFormat(reader.Text());
        return new CreatedEntry(at, reader.Text());
    }

    public override void Write(PayloadWriter writer) => writer.Text(StoreFolder.Format).Text(Id);
}

/// <summary>A process has become the one that signs.</summary>
internal sealed record StartedEntry(DateTimeOffset At, string Node, string Version) : Entry(RecordKind.Started, At)
{
    public static string ThisNode => $"{Environment.MachineName}, process {Environment.ProcessId}";

    public static StartedEntry Now() =>
        new(DateTimeOffset.UtcNow, ThisNode, typeof(StartedEntry).Assembly.GetName().Version?.ToString(3) ?? "");

    public override void Write(PayloadWriter writer) => writer.Text(Node).Text(Version);
}

internal sealed record HeldEntry(DateTimeOffset At, string Origin, ReadOnlyMemory<byte> Message) : Entry(RecordKind.Held, At)
{
    public override void Write(PayloadWriter writer) => writer.Text(Origin).Bytes(Message.Span);
}

internal abstract record EntryWithOutputs(RecordKind Kind, DateTimeOffset At, long FirstOutput, Output[] Outputs)
    : Entry(Kind, At);

internal sealed record AnnouncedEntry(DateTimeOffset At, long FirstOutput, Output[] Outputs)
    : EntryWithOutputs(RecordKind.Announced, At, FirstOutput, Outputs)
{
    public override void Write(PayloadWriter writer) =>
        writer.Number(FirstOutput).List(Outputs, static (writer, output) => output.Write(writer, default));
}

/// <summary>These outputs wait no longer.</summary>
internal sealed record DeliveredEntry(DateTimeOffset At, long[] Ids) : Entry(RecordKind.Delivered, At)
{
    public override void Write(PayloadWriter writer) => writer.List(Ids, static (writer, id) => writer.Number(id));
}

internal sealed record AlertEntry(DateTimeOffset At, StoredEvent Event) : Entry(RecordKind.Alert, At)
{
    public override IReadOnlyList<StoredEvent> Events => [Event];

    public override void Write(PayloadWriter writer) => StoredEvent.Write(writer, Event);
}
